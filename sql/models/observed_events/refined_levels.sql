-- A better guess at solved_levels: one step of Newton's method, from what the ledger made of the last guess.
-- Grain: slice_id, year.
with guesses as (
    select * from {{ ref('solved_levels') }}
),

members as (
    select
        strata.stratum_id,
        levels.projected_slice_id as slice_id,
        levels.component
    from {{ ref('level_members') }} as levels
    inner join {{ ref('strata') }} as strata on levels.group_id = strata.group_id
),

cells as (
    select
        ledger.*,
        ledger.{{ stepped('opening') }} + ledger.{{ stepped('births') }}
        + if(settings.migration_timing = 'middle', ledger.net_migration / 2, 0) as at_risk,
        at_risk - ledger.deaths as survivors
    from {{ source('projection', 'ledger') }} as ledger
    inner join {{ source('input', 'settings') }} as settings on cast(ledger.scenario as varchar) = settings.scenario
    where ledger.year in (select guesses.year from guesses)
),

totals as (
    select
        members.slice_id,
        cells.year,
        sum(case members.component
            when 'fertility' then cells.births when 'mortality' then cells.deaths else cells.net_migration
        end) as reached,
        -- Survival is exp(-hazard), so this is how deaths change with the logarithm of a factor on the hazard.
        sum(if(cells.survivors > 0, cells.survivors * ln(cells.at_risk / cells.survivors), 0)) as slope_of_deaths,
        sum(cells.population) as population
    from cells
    inner join members on cells.stratum_id = members.stratum_id
    group by all
),

arriving as (
    select
        members.slice_id,
        flows.year,
        sum(flows.persons) as persons
    from {{ ref('migration_factors') }} as flows
    inner join members on flows.stratum_id = members.stratum_id and members.component = 'migration'
    where {{ is_arrival('flows') }}
    group by all
),

-- The first trial shows what the assumptions give by themselves.
compared as (
    select
        guesses.* replace (
            coalesce(totals.reached, 0) as reached,
            coalesce(guesses.expected, totals.reached, 0) as expected,
            coalesce(guesses.arrivals, arriving.persons, 0) as arrivals,
            guesses.trials + 1 as trials,
            {{ meets_observed('coalesce(totals.reached, 0)', 'guesses.observed', 'coalesce(totals.population, 0)', 5e-10) }}
                as is_met
        ),
        if(guesses.component = 'mortality', greatest(totals.slope_of_deaths / totals.reached, 0.2), 1) as elasticity
    from guesses
    left join totals on {{ same(['slice_id', 'year'], 'guesses', 'totals') }}
    left join arriving on {{ same(['slice_id', 'year'], 'guesses', 'arriving') }}
),

-- Migrants are added to the arrivals, or taken from them, as long as that leaves from none to three times as many.
refined as (
    select
        *,
        (factor - 1) * arrivals + persons + observed - reached as migrants_to_add,
        case
            when component = 'migration' then if(arrivals > 0, least(greatest(1 + migrants_to_add / arrivals, 0), 3), 1)
            when reached > 0 then least(factor * pow(observed / reached, 1 / elasticity), 1000)
            else factor
        end as next_factor,
        if(component = 'migration', migrants_to_add - (next_factor - 1) * arrivals, 0) as next_persons
    from compared
)

select
    slice_id,
    scenario,
    component,
    year,
    observed,
    next_factor as factor,
    if(component = 'migration' and arrivals > 0 and next_factor > 0 and next_factor < 3, 0, next_persons) as persons,
    expected,
    arrivals,
    reached,
    trials,
    is_met,
    -- A row that is still unmet is refused by observed_events_can_be_met.
    is_met or trials >= 40 or (component != 'migration' and trials > 3 and next_factor = factor) as is_settled
from refined
