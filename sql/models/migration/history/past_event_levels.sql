-- Observed over expected events in each past year. With it, an epidemic is not taken for out-migration, nor an area's
-- high fertility for young migrants. People whom no figure covers have no row.
-- Grain: component, group_id, year.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
{% set slice = ['scenario', 'component'] + dimensions %}
with given as (
    select *, [area is null, race is null, origin is null, nativity is null] as shape from {{ ref('event_rows') }}
    where not is_projected
),

margins as (
    select {{ listed(slice) }}, year, sum(observed) as observed
    from ({{ in_own_dimensions('given') }}) as figures
    group by {{ listed(slice) }}, year, source_file, shape
),

-- A slice is the people whom a figure covers. Margins of one year count the same events.
observed as (
    select dense_rank() over (order by {{ listed(slice) }}) as slice_id, {{ listed(slice) }}, year, max(observed) as observed
    from margins
    group by {{ listed(slice) }}, year
),

slices as (
    select distinct slice_id, {{ listed(slice) }} from observed
),

members as (
    select slice_id, component, group_id, count(*) over (partition by slice_id) as group_count
    from ({{ matching('slices', ref('groups'), ['group_id']) }}) as matched
),

by_year as (
    select
        events.scenario,
        members.component,
        members.slice_id,
        events.year,
        any_value(observed.observed) as observed,
        sum(events.expected) as expected
    from members
    inner join {{ ref('past_expected_events') }} as events on {{ same(['component', 'group_id'], 'members', 'events') }}
    left join observed on members.slice_id = observed.slice_id and events.year = observed.year
    group by all
),

-- A year with no figure takes the level of the slice's other years, shrunk as the projection's level is.
pooled as (
    select
        by_year.slice_id,
        settings.observed_events_prior_events as prior_events,
        sum(by_year.observed) as all_observed,
        sum(by_year.expected) as all_expected,
        sum(all_observed) over together - all_observed as others_observed,
        sum(all_expected) over together - all_expected as others_expected,
        {{ shrunk_level('others_observed', 'others_expected', 1, 'prior_events') }} as parent_level
    from by_year
    inner join {{ source('input', 'settings') }} as settings on by_year.scenario = settings.scenario
    where by_year.observed is not null
    group by by_year.scenario, by_year.component, by_year.slice_id, settings.observed_events_prior_events
    window together as (partition by by_year.scenario, by_year.component)
)

-- A group that is in several slices, such as its area and the whole, takes the narrowest.
select
    by_year.scenario,
    members.component,
    members.group_id,
    by_year.year,
    arg_min(
        coalesce(
            by_year.observed / nullif(by_year.expected, 0),
            {{ shrunk_level('pooled.all_observed', 'pooled.all_expected', 'pooled.parent_level', 'pooled.prior_events') }}
        ),
        (members.group_count, by_year.observed is null, members.slice_id)
    ) as level
from members
inner join by_year on members.slice_id = by_year.slice_id
inner join pooled on members.slice_id = pooled.slice_id
group by all
