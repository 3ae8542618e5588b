-- A flow that leaves out a dimension is shared in proportion to the base population.
with base as (
    select * from {{ ref('base_population') }}
),

by_group as (
    select
        scenario,
        area,
        race,
        origin,
        sum(population) as population
    from base
    group by all
),

by_age as (
    select
        scenario,
        sex,
        age,
        sum(population) as population
    from base
    group by all
)

select
    cells.group_id,
    cells.sex,
    cells.age,
    coalesce(by_group.population, 0) as group_weight,
    coalesce(by_age.population, 0) as age_weight
from {{ ref('base_weights') }} as cells
inner join {{ ref('groups') }} as groups on cells.group_id = groups.group_id
left join by_group on {{ same(['scenario', 'area', 'race', 'origin'], 'groups', 'by_group') }}
left join by_age on groups.scenario = by_age.scenario and cells.sex = by_age.sex and cells.age = by_age.age
