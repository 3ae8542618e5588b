{{ config(severity='warn') }}
-- What has happened is the same in every scenario, which may undo part of what a scenario was meant to show.
with changes as (
    select
        changes.scenario,
        changes.change_id,
        min(coalesce(changes.from_year, settings.base_year + 1)) as first_year,
        settings.base_year,
        {{ last_observed_year('settings', levelled_component('changes.component')) }} as last_observed
    from {{ source('input', 'changes') }} as changes
    inner join {{ source('input', 'settings') }} as settings on changes.scenario = settings.scenario
    where changes.action != 'hold'
    group by all
),

-- Each component's events by the scenario's own assumptions, in the last years that were observed.
assumed as (
    select
        totals.scenario,
        totals.measure,
        settings.scenario_order,
        sum(coalesce(solved.observed, past.observed)) as observed,
        sum(coalesce(solved.expected, past.expected)) as expected
    from {{ ref('event_totals') }} as totals
    inner join {{ source('input', 'settings') }} as settings on totals.scenario = settings.scenario
    left join {{ ref('solved_levels') }} as solved on {{ same(['slice_id', 'year'], 'totals', 'solved') }}
    left join {{ ref('standardised_levels') }} as past on totals.slice_id = past.slice_id
    group by totals.scenario, totals.measure, settings.scenario_order, totals.is_projected, totals.year
    qualify totals.year = max(totals.year) over (partition by totals.scenario, totals.measure, totals.is_projected)
)

select
    concat(
        'Scenario ', scenario, ', change ', change_id, ': it starts in ', last_observed + 1,
        ', because the years to ', last_observed, ' are observed.'
    ) as problem
from changes
where last_observed > base_year and first_year <= last_observed
union
select
    concat(
        'Scenario ', own.scenario, ': its own settings or tables give other ', replace(own.measure, '_', ' '),
        ' than ', first_one.scenario,
        '''s in the observed years. Both are brought to what was observed, which takes that difference out of later ',
        'years too. To keep it, use `changes`, or set observed_events.fade_years.'
    ) as problem
from assumed as own
inner join assumed as first_one on own.measure = first_one.measure and own.observed = first_one.observed
where
    first_one.scenario_order = 1
    and abs(own.expected - first_one.expected) > 0.01 * greatest(abs(own.expected), abs(own.observed))
