-- For calibration: the first year's births to each group of mothers, and the men of each group whom they meet.
-- The rates are those before any change, so that a scenario's change is not calibrated away.
with base as (
    select base.*
    from {{ ref('base_population') }} as base
    semi join {{ source('input', 'jump_off_births') }} as births on base.scenario = births.scenario
),

mothers as (
    select
        base.scenario,
        base.race,
        base.origin,
        base.age,
        sum(base.population * rates.rate) as births
    from base
    inner join {{ source('input', 'settings') }} as settings on base.scenario = settings.scenario
    inner join {{ ref('fertility_members') }} as members on base.stratum_id = members.stratum_id
    inner join {{ ref('assumed_fertility') }} as rates
        on
            members.scenario = rates.scenario
            and members.source_group = rates.rate_group
            and base.age = rates.age
            and rates.year = settings.base_year + 1
    where base.sex = 'female'
    group by all
),

men as (
    select
        scenario,
        race,
        origin,
        age,
        sum(population) as men
    from base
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
    sum(mothers.births) as mothers_births,
    sum(mothers.births * pools.men) / sum(mothers.births) as men
from mothers
inner join pools on mothers.scenario = pools.scenario and mothers.age = pools.mother_age
where mothers.births > 0
group by all
