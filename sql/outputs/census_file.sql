-- One of the Bureau's files: a row for each combination of codes and year, with its total and its count at each age.
-- The last age is open. Totals are sums of the rounded cells, so every row and column adds up.
with cells as (
    select year, sex, race, origin, nativity, least(age, {{ last_age }}) as age, sum({{ measure }}) as persons
    from {{ cells }}
    group by all
),

coded as (
    select
        census_codes.*,
        {% for key in keys %}
            code_{{ loop.index }}.code as {{ key }}_code{{ "," if not loop.last }}
        {% endfor %}
    from census_codes
    {% for key in keys %}
        cross join unnest(census_codes.{{ key }}_codes) as code_{{ loop.index }} (code)
    {% endfor %}
),

-- A group with nobody at some age still gets its zero.
by_age as (
    select
        {% for key in keys %}
            coded.{{ key }}_code,
        {% endfor %}
        years.year,
        ages.age,
        coalesce(sum(cells.persons), 0) as persons
    from coded
    cross join (select distinct given.year from cells as given) as years
    cross join generate_series(0, {{ last_age }}) as ages (age)
    left join cells using (year, sex, race, origin, nativity, age)
    group by all
)

select
    {% for key in keys %}
        {{ key }}_code,
    {% endfor %}
    year,
    sum(persons) as total,
    list(persons order by age) as persons_by_age
from by_age
group by all
order by all
