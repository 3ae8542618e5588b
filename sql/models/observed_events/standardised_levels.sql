-- Indirect standardisation: a past slice's level is its observed over its expected events.
-- It is shrunk towards that of its parent's other slices together, which is itself shrunk towards 1.
-- Grain: slice_id.
with regions as (
    select scenario, area, region, count(*) over (partition by scenario, region) as areas
    from (select distinct scenario, area, region from {{ source('input', 'regions') }}) as named
    semi join (select scenario from {{ source('input', 'settings') }} where observed_events_within_regions) as chosen
        using (scenario)
),

-- The parent is all areas together, or else the area's smallest region.
past as (
    select totals.*, coalesce(smallest.region, '') as parent
    from {{ ref('event_totals') }} as totals
    left join (select scenario, area, arg_min(region, (areas, region)) as region from regions group by all) as smallest
        using (scenario, area)
    where not totals.is_projected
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
        past.parent,
        past.observed,
        past.year,
        coalesce(avg(at_dates.expected), 0) as expected
    from past
    left join at_dates on past.slice_id = at_dates.slice_id and at_dates.year in (past.year - 1, past.year)
    group by all
),

-- How the parent's level in each year compares with the last year's.
overall as (
    select
        scenario,
        component,
        parent,
        year,
        sum(observed) / nullif(sum(expected), 0) as level,
        level / nullif(arg_max(level, year) over (partition by scenario, component, parent), 0) as against_last_year
    from by_year
    group by scenario, component, parent, year
),

pooled as (
    select
        by_year.slice_id,
        by_year.scenario,
        by_year.component,
        by_year.parent,
        sum(by_year.observed) as observed,
        sum(by_year.expected * if(settings.observed_events_at_last_level, coalesce(overall.against_last_year, 1), 1)) as expected
    from by_year
    inner join overall on {{ same(['scenario', 'component', 'parent', 'year'], 'by_year', 'overall') }}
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
    window together as (partition by pooled.scenario, pooled.component, pooled.parent)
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
