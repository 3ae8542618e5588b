-- In a projected year that has happened, the ledger has the observed births, deaths and net migration.
with totals as (
    select
        levels.projected_slice_id as slice_id,
        flows.year,
        sum(case levels.component
            when 'fertility' then flows.births when 'mortality' then flows.deaths else flows.net_migration
        end) as events,
        sum(flows.population) as population
    from {{ source('projection', 'ledger') }} as flows
    inner join {{ ref('strata') }} as strata on flows.stratum_id = strata.stratum_id
    inner join {{ ref('level_members') }} as levels on strata.group_id = levels.group_id
    where flows.year in (select observed.year from {{ ref('event_totals') }} as observed)
    group by all
)

select
    concat(
        'Scenario ', observed.scenario, ', ', {{ described_events('observed') }}, ', but the ledger has ', totals.events
    ) as problem
from {{ ref('event_totals') }} as observed
left join totals on {{ same(['slice_id', 'year'], 'observed', 'totals') }}
where
    observed.is_projected
    and not {{ meets_observed('coalesce(totals.events, 0)', 'observed.observed', 'coalesce(totals.population, 0)', 1e-9) }}
