-- For calibration: the share of the first year's births that each group and age of mothers has,
-- and the men of each group whom they meet.
with mothers as (
    select
        parents.scenario,
        parents.race,
        parents.origin,
        parents.age,
        sum(parents.population * rates.rate) as births,
        births / sum(births) over (partition by parents.scenario) as share
    from {{ ref('jump_off_parents') }} as parents
    inner join {{ source('input', 'settings') }} as settings on parents.scenario = settings.scenario
    inner join {{ ref('fertility_members') }} as members on parents.stratum_id = members.stratum_id
    inner join {{ ref('assumed_fertility') }} as rates
        on
            members.scenario = rates.scenario
            and members.source_group = rates.rate_group
            and parents.age = rates.age
            and rates.year = settings.base_year + 1
    where parents.sex = 'female'
    group by parents.scenario, parents.race, parents.origin, parents.age
),

men as (
    select
        scenario,
        race,
        origin,
        age,
        sum(population) as men
    from {{ ref('jump_off_parents') }}
    where sex = 'male'
    group by all
),

pools as (
    select
        men.scenario,
        men.race,
        men.origin,
        ranges.mother_age,
        sum(men.men) as men
    from men
    inner join {{ ref('father_age_ranges') }} as ranges
        on men.scenario = ranges.scenario and men.age between ranges.youngest_father and ranges.oldest_father
    group by all
)

select
    mothers.scenario,
    mothers.race as mother_race,
    mothers.origin as mother_origin,
    pools.race as father_race,
    pools.origin as father_origin,
    pools.mother_age,
    mothers.share as mothers_share,
    pools.men
from mothers
inner join pools on mothers.scenario = pools.scenario and mothers.age = pools.mother_age
where mothers.births > 0 and pools.men > 0
