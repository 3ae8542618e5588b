-- Indirect standardisation: a past slice's level is its observed over its expected events.
-- It is shrunk towards that of all the other slices together, which is itself shrunk towards 1.
-- Grain: slice_id.
with past as (
    select * from {{ ref('event_totals') }}
    where not is_projected
),

dates as (
    select distinct
        scenario,
        unnest([year - 1, year]) as year
    from past
),

at_dates as (
    {{ interpolate(ref('expected_events'), ['slice_id'], [], 'expected', 'dates') }}
),

-- A year's exposure is the mean of the populations at its start and its end.
by_year as (
    select
        past.slice_id,
        past.scenario,
        past.component,
        past.observed,
        past.year,
        coalesce(avg(at_dates.expected), 0) as expected
    from past
    left join at_dates on past.slice_id = at_dates.slice_id and at_dates.year in (past.year - 1, past.year)
    group by all
),

-- How the level of all slices together in each year compares with the last year's.
overall as (
    select
        scenario,
        component,
        year,
        sum(observed) / nullif(sum(expected), 0) as level,
        level / nullif(arg_max(level, year) over (partition by scenario, component), 0) as against_last_year
    from by_year
    group by scenario, component, year
),

pooled as (
    select
        by_year.slice_id,
        by_year.scenario,
        by_year.component,
        sum(by_year.observed) as observed,
        sum(by_year.expected * if(settings.observed_events_at_last_level, coalesce(overall.against_last_year, 1), 1)) as expected
    from by_year
    inner join overall on {{ same(['scenario', 'component', 'year'], 'by_year', 'overall') }}
    inner join {{ source('input', 'settings') }} as settings on by_year.scenario = settings.scenario
    group by all
),

with_others as (
    select
        pooled.*,
        settings.observed_events_prior_events as prior_events,
        sum(pooled.observed) over together - pooled.observed as others_observed,
        sum(pooled.expected) over together - pooled.expected as others_expected
    from pooled
    inner join {{ source('input', 'settings') }} as settings on pooled.scenario = settings.scenario
    window together as (partition by pooled.scenario, pooled.component)
)

select
    slice_id,
    scenario,
    component,
    observed,
    expected,
    {{ shrunk_level('others_observed', 'others_expected', 1, 'prior_events') }} as parent_factor,
    {{ shrunk_level('observed', 'expected', 'parent_factor', 'prior_events') }} as factor
from with_others
