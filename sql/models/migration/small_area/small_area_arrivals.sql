-- The same shares, divided among each area's groups. Arrivals are like the area's own people of about their age,
-- with more of the groups that have been gaining there. That difference fades as the area's own level does.
with people as (
    select groups.area_id, groups.group_id, least(survivors.age, groups.old_age) as age, sum(survivors.persons) as persons
    from {{ ref('household_survivors') }} as survivors
    inner join {{ ref('strata') }} as strata on survivors.stratum_id = strata.stratum_id
    inner join {{ ref('small_area_groups') }} as groups on strata.group_id = groups.group_id
    group by all
),

-- The trace lets a group's own movers arrive somewhere, at ages that it has nobody yet.
nearby as (
    select
        *,
        sum(persons) over (partition by group_id order by age range between 2 preceding and 2 following)
        + 1e-6 * (1 + sum(persons) over (partition by group_id)) as weight
    from people
),

past as (
    select groups.scenario, groups.area_id, group_id, sum(past.recent_migrants) as migrants, sum(past.recent_at_risk) as at_risk
    from {{ ref('past_net_migration') }} as past
    inner join {{ ref('small_area_groups') }} as groups using (group_id)
    group by all
),

-- A group's net rate less its area's, as a share of the yearly turnover.
leanings as (
    select
        past.group_id,
        (past.migrants - past.at_risk * sum(past.migrants) over in_area / sum(past.at_risk) over in_area)
        / (past.at_risk + 10 * settings.migration_prior_people) / settings.migration_turnover as leaning
    from past
    inner join {{ source('input', 'settings') }} as settings on past.scenario = settings.scenario
    where past.at_risk > 0
    window in_area as (partition by past.area_id)
),

weights as (
    select
        nearby.area_id,
        nearby.group_id,
        paths.year,
        nearby.age,
        nearby.weight * greatest(1 + paths.carried * coalesce(leanings.leaning, 0), 0.1) as weight
    from nearby
    inner join {{ ref('small_area_paths') }} as paths using (area_id)
    left join leanings using (group_id)
),

totals as (
    select area_id, year, age, sum(weight) as weight from weights
    group by all
)

select weights.group_id, inflows.year, inflows.is_first, inflows.sex, inflows.age, inflows.share * weights.weight / totals.weight
    as share
from {{ ref('small_area_inflows') }} as inflows
inner join weights using (area_id, year, age)
inner join totals using (area_id, year, age)
