-- Each area's size and age structure. The median is interpolated within its year of age.
-- It is found in the five-year groups first, so that only five single ages of each area are summed and sorted.
{% set keys = ['scenario', 'year', 'area'] %}
with by_age_group as (
    select
        {{ listed(keys) }},
        first_age,
        sum(population) as population,
        sum(population) filter (nativity = 'foreign') as foreign_born,
        bool_or(nativity != 'all') as knows_nativity
    from {{ ref('age_groups') }}
    group by all
),

cumulated as (
    select
        *,
        sum(population) over (partition by {{ listed(keys) }} order by first_age) as up_to_age,
        sum(population) over (partition by {{ listed(keys) }}) / 2 as half
    from by_age_group
),

areas as (
    select
        {{ listed(keys) }},
        sum(population) as population,
        coalesce(sum(population) filter (first_age < 15), 0) as under_15,
        coalesce(sum(population) filter (first_age between 15 and 64), 0) as aged_15_to_64,
        coalesce(sum(population) filter (first_age >= 65), 0) as aged_65_and_over,
        if(bool_or(knows_nativity), coalesce(sum(foreign_born), 0), null) as foreign_born,
        arg_min({ 'first_age': first_age, 'to_go': half - (up_to_age - population) }, first_age)
        filter (up_to_age >= half and population > 0) as middle
    from cumulated
    group by all
),

middle_ages as (
    select
        {{ listed(keys, 'areas') }},
        ledger.age,
        any_value(areas.middle.to_go) as to_go,
        sum(ledger.population) as population
    from {{ source('projection', 'ledger') }} as ledger
    inner join areas
        on {{ same(keys, 'ledger', 'areas') }} and least(ledger.age // 5 * 5, 100) = areas.middle.first_age
    group by all
),

medians as (
    select
        {{ listed(keys) }},
        arg_max(age + (to_go - younger) / population, age) filter (younger < to_go and population > 0) as median_age
    from (
        select
            *,
            coalesce(sum(population) over (
                partition by {{ listed(keys) }} order by age rows between unbounded preceding and 1 preceding
            ), 0) as younger
        from middle_ages
    ) as ranked
    group by all
)

select
    areas.* exclude (middle),
    medians.median_age
from areas
left join medians on {{ same(keys, 'areas', 'medians') }}
