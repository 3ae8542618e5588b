-- A flow that leaves out a dimension is shared in proportion to the base population times migrant_weights,
-- and by the base's ages or migrant_ages.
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

given_weights as (
    select group_id, product(weight) as weight
    from ({{ matching(source('input', 'migrant_weights'), ref('groups'), ['group_id']) }}) as matched
    group by group_id
),

given_ages as (
    select
        scenario,
        {{ each_sex('sex') }} as sex,
        range(age, coalesce(age_to, age) + 1) as ages,
        weight / len(ages) / if(migrant_ages.sex is null, 2, 1) as weight
    from {{ source('input', 'migrant_ages') }} as migrant_ages
),

by_age as (
    select
        scenario,
        sex,
        unnest(ages) as age,
        weight as population
    from given_ages
    union all
    select
        scenario,
        sex,
        age,
        sum(population) as population
    from base
    where scenario not in (select given_ages.scenario from given_ages)
    group by all
)

select
    cells.group_id,
    cells.sex,
    cells.age,
    coalesce(by_group.population, 0) * coalesce(given_weights.weight, 1) as group_weight,
    coalesce(by_age.population, 0) as age_weight
from {{ ref('base_weights') }} as cells
inner join {{ ref('groups') }} as groups on cells.group_id = groups.group_id
left join by_group on {{ same(['scenario', 'area', 'race', 'origin'], 'groups', 'by_group') }}
left join given_weights on cells.group_id = given_weights.group_id
left join by_age on groups.scenario = by_age.scenario and cells.sex = by_age.sex and cells.age = by_age.age
