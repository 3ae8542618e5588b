{% for relation, ages_in_year, last in [('base_year', 1, false), ('cells', periods_in_year(), true)] %}
{% call(before) amend(relation, last=last) %}
-- What is the same in every draw is worked out here, once for all of them: whether a cell's people will join others as
-- they age, and the total that they count in. An area is known by its first stratum, and a band by its first age.
with places as (
    select
        stratum_id,
        top_age,
        count(*) over (partition by next_stratum_id) > 1 as joins_others,
        min(stratum_id) over (partition by area) as area_id
    from {{ ref('projected_strata') }}
)

select
    cells.*,
    places.joins_others or cells.age // {{ ages_in_year }} >= places.top_age - 1 as joins_others,
    places.area_id,
    case
        {%- for first_age in [85, 65, 18, 15, 5] %}
        when cells.age >= {{ first_age }} * {{ ages_in_year }} then {{ first_age }}
        {%- endfor %}
        else 0
    end as first_age
from {{ before }} as cells
inner join places using (stratum_id)
{% endcall %}
{% endfor %}

{% call(before) amend('cohorts') -%}
-- The same rows as cohorts.sql, but quicker. A draw keeps its empty cells, so nearly every cell
-- gets exactly one cohort, and only the open groups need adding up.
with empty_cells as (
    select cells.stratum_id, cells.sex, cells.age
    from cells
    inner join strata using (stratum_id)
    where (cells.age = 0 and strata.top_age > 0) or strata.stratum_id not in (select earlier.next_stratum_id from strata as earlier)
),

opened as (
    select stratum_id, sex, age, population as opening from ageing
    where not joins_others
    union all
    select stratum_id, sex, age, sum(population) as opening from ageing
    where joins_others
    group by all
    union all
    select stratum_id, sex, age, 0e0 as opening from empty_cells
)

select
    cells.*,
    opened.opening,
    0e0 as births
from opened
inner join cells using (stratum_id, sex, age)
{% endcall %}
