-- The people who can migrate in the first year, and the shape of migration by age, whose mean over them is 1.
-- `usual` is their number without the chance bumps of a small area: it leans on the ages around, and for children on both sexes.
with survivors as (
    select
        groups.scenario,
        groups.area_id,
        groups.area,
        groups.old_age,
        people.sex,
        least(people.age, groups.old_age) as age,
        sum(people.persons) as persons,
        coalesce(sum(people.persons * people.propensity) / nullif(sum(people.persons), 0), max(people.propensity))
            as propensity
    from {{ ref('household_survivors') }} as people
    inner join {{ ref('strata') }} as strata on people.stratum_id = strata.stratum_id
    inner join {{ ref('small_area_groups') }} as groups on strata.group_id = groups.group_id
    group by all
),

smoothed as (
    select
        *,
        avg(persons) over (
            partition by area_id, age = old_age, if(age < 18, null, sex) order by age range between 2 preceding and 2 following
        ) as nearby
    from survivors
),

means as (
    select scenario, sum(persons * propensity) / sum(persons) as propensity from survivors
    group by scenario
)

select
    smoothed.* exclude (propensity, nearby),
    smoothed.propensity / means.propensity as shape,
    means.propensity as mean_propensity,
    (smoothed.persons * smoothed.persons + 300 * smoothed.nearby) / (smoothed.persons + 300) as usual
from smoothed
inner join means on smoothed.scenario = means.scenario
