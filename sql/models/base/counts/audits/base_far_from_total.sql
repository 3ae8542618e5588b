{{ config(severity='warn') }}
-- A control total corrects a vintage or a date. One that moves the base by a tenth is more likely a slip.
select distinct
    format(
        'base.total is {:,.0f}, but the base has {:,.0f} people. Check that both are for the same place and unit.',
        settings.base_total, control.given_total
    ) as problem
from {{ ref('base_control') }} as control
inner join {{ source('input', 'settings') }} as settings on control.scenario = settings.scenario
where abs(settings.base_total - control.given_total) > 0.1 * control.given_total
