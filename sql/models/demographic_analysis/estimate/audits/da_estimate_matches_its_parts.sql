-- Sharing among sexes, races and origins must neither make nor lose anyone, at any age.
with estimated as (
    select
        scenario,
        series,
        age,
        sum(population) as population
    from {{ ref('demographic_analysis') }}
    group by all
),

derived as (
    select
        scenario,
        series,
        age,
        sum(contribution) as population
    from {{ ref('demographic_analysis_sensitivity') }}
    group by all
)

select
    concat(
        'The estimate has ', estimated.population, ' people for ', {{ described(['scenario', 'series', 'age']) }},
        ', but its components give ', derived.population
    ) as problem
from estimated
full join derived using (scenario, series, age)
where {{ differs('coalesce(estimated.population, 0)', 'coalesce(derived.population, 0)') }}
