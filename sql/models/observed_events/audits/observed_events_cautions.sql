{{ config(severity='warn') }}
-- Figures that are left out or added up, and levels that more likely come from a mistake.
with figures as (
    select * from {{ ref('event_rows') }}
),

totals as (
    select * from {{ ref('event_totals') }}
),

levels as (
    {% for model in ['standardised_levels', 'solved_levels'] %}
    select
        slice_id,
        {{ 'null as ' if loop.first }}year,
        observed,
        expected
    from {{ ref(model) }}
    where component != 'migration'
    {{ 'union all' if loop.first }}
    {% endfor %}
),

compared as (
    select
        totals.scenario,
        totals.measure,
        {{ described_events('totals') }}
        || format(' are {:.2f} times what the rates give', levels.observed / levels.expected) as words,
        levels.observed,
        levels.expected,
        avg(if(levels.observed between levels.expected / 2 and levels.expected * 2, 1, 0))
            over (partition by totals.scenario, totals.measure) as share_near
    from levels
    inner join totals on levels.slice_id = totals.slice_id and coalesce(levels.year = totals.year, true)
    where totals.source_row is not null -- a figure that a method derives is no mistake in a file
),

-- Among many areas a few truly are far off, such as college towns. A mistake in a file's unit or period moves most.
far_off as (
    select *, if(share_near > 0.9, 5, 2) as ratio from compared
    where
        observed not between expected / ratio and expected * ratio
        -- Chance alone seldom moves a count by four times its square root.
        and abs(observed - expected) > 4 * sqrt(expected + 1)
),

-- Pooling hides a year that is partial, so each year is set beside the one before it, for all areas together.
leaps as (
    select
        later.scenario,
        later.measure,
        later.year,
        min(later.source_file) as source_file,
        sum(later.observed) as events,
        sum(earlier.observed) as events_before
    from totals as later
    inner join totals as earlier
        on
            {{ same(['scenario', 'measure', 'area', 'race', 'origin', 'nativity'], 'later', 'earlier') }}
            and later.year = earlier.year + 1
    where later.component != 'migration' and later.source_row is not null and earlier.source_row is not null
    group by later.scenario, later.measure, later.year
    having
        events not between 0.7 * events_before and 1.4 * events_before
        and abs(events - events_before) > 4 * sqrt(events + events_before)
)

select
    format(
        '{}: the {} go from {:,.0f} in {} to {:,.0f} in {}. If a figure is for part of a year or for several, '
        || 'leave its year out with `where`, or give it an entry of its own with `years`.',
        source_file, measure, events_before, year - 1, events, year
    ) as problem
from leaps
union
select concat({{ first_and_more('words') }}, '. Check that they are for the same people, and for a whole year.') as problem
from far_off
group by scenario, measure
union
select
    concat(
        source_file, ': net migration up to the base year is not used. To project it, give it in the table migration.'
    ) as problem
from figures
where not is_used and component = 'migration'
union
select
    concat(
        source_file, ': ', measure, ' up to ', max(year), ' are not used, since only the last years set the level. ',
        'To use them, raise observed_events.pooled_years.'
    ) as problem
from figures
where
    not is_used and component != 'migration'
    -- Small-area migration has its own use for the earlier years.
    and scenario not in (
        select settings.scenario from {{ source('input', 'settings') }} as settings where migration_method = 'small_area'
    )
group by scenario, source_file, measure
union
select
    concat(
        figures.source_file, ': the study has no area, so the events of its ', count(distinct figures.area),
        ' areas are added up. To use one, choose it with `where`.'
    ) as problem
from figures
where figures.scenario not in (select groups.scenario from {{ ref('groups') }} as groups where groups.area != 'all')
group by figures.scenario, figures.source_file
having count(distinct figures.area) > 1
