-- Each group's area, and the mortality of its longest settled. An area is known by its first group.
-- Ages from `old_age` are measured together, since the past populations' open group hides their cohorts.
with open_ages as (
    select scenario, min(first_age) filter (last_age >= top_age and last_age > first_age) as open_age
    from {{ ref('past_population_totals') }}
    inner join {{ ref('age_limits') }} using (scenario)
    group by scenario
),

longest as (
    select scenario, max(years) as years from {{ ref('past_periods') }}
    group by scenario
)

select
    strata.scenario,
    strata.group_id,
    min(strata.group_id) over (partition by strata.scenario, strata.area) as area_id,
    strata.area,
    strata.race,
    strata.origin,
    strata.nativity,
    members.source_group as rate_group,
    greatest(least(open_ages.open_age, limits.top_age) - longest.years + 1, 1) as old_age
from {{ ref('strata') }} as strata
inner join {{ ref('mortality_members') }} as members on strata.stratum_id = members.stratum_id
inner join {{ ref('age_limits') }} as limits on strata.scenario = limits.scenario
inner join open_ages on strata.scenario = open_ages.scenario
inner join longest on strata.scenario = longest.scenario
where strata.stratum_id = strata.next_stratum_id
