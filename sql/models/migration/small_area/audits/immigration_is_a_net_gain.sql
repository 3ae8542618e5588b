{{ config(severity='warn') }}
-- The method knows only net migration, so a change to `immigration` is not the question that it seems to be.
with assumed as (
    select
        outside.scenario,
        sum(outside.immigrants) as gain,
        sum(outside.emigrants) as loss
    from {{ ref('small_area_outside') }} as outside
    group by outside.scenario
)

select distinct
    format(
        'Scenario {}, change {}: under small_area, {} is the net {} at the ages that {}, and not a count of people who '
        || 'cross the border. All areas together gain {:,.0f} a year at some ages and lose {:,.0f} at others, so changing '
        || 'one side moves their net migration of {:,.0f} out of proportion. To scale that, change the component migration. '
        || 'To vary real flows, give the tables immigration and emigration.',
        scenario, changes.change_id, changes.component, if(changes.component = 'immigration', 'gain', 'loss'),
        if(changes.component = 'immigration', 'gain', 'lose'), assumed.gain, assumed.loss, assumed.gain - assumed.loss
    ) as problem
from {{ source('input', 'changes') }} as changes
inner join assumed using (scenario)
where changes.component in ('immigration', 'emigration') and least(assumed.gain, assumed.loss) >= 0.5
