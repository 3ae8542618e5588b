{{ config(severity='warn') }}
-- A residual spreads a college's arrivals and departures over the ages around it, so its students grow old in place.
with age_groups as (
    select
        peaks.scenario,
        peaks.area,
        peaks.age // 5 * 5 as first_age,
        sum(peaks.share * peaks.population) as in_peak,
        in_peak / sum(peaks.population) as share
    from {{ ref('standing_peaks') }} as peaks
    semi join {{ ref('migration_by_residual') }} as residual on peaks.scenario = residual.scenario
    anti join {{ source('input', 'group_quarters') }} as residents on peaks.scenario = residents.scenario
    group by peaks.scenario, peaks.area, peaks.age // 5
    having share > 0.5 and in_peak >= 500
)

select distinct
    format(
        'In {}, about {:,.0f} people aged {} to {} came and went between the past populations, as students or prisoners do{}. '
        || 'The projection lets them grow old there. To hold them at their ages, give the table group_quarters.',
        arg_max(if(area = 'all', 'this population', area), in_peak), max(in_peak),
        arg_max(first_age, in_peak), arg_max(first_age, in_peak) + 4,
        if(count(distinct area) > 1, format(' (and likewise in {:,} more areas)', count(distinct area) - 1), '')
    ) as problem
from age_groups
group by scenario
