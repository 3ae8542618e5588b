{{ config(severity='warn') }}
-- One row for each scenario, because a small group can run out in thousands of cells.
with emptied as (
    select
        *,
        deaths - {{ stepped('opening') }} - {{ stepped('births') }} - net_migration as shortfall
    from {{ source('projection', 'ledger') }}
    where adjustment != 0 and shortfall > 1e-6
)

select
    format(
        'Scenario {}: more people leave than are there in {:,} cells, by {} in all; the most is at {}. '
        || 'Those cells stay at zero, and the difference is under adjustment in projection.ledger.',
        scenario, count(*), if(sum(shortfall) < 0.01, 'under 0.01', format('{:,.2f}', sum(shortfall))),
        arg_max({{ described(['year', 'area', 'sex', 'race', 'origin', 'nativity', 'age']) }}, shortfall)
    ) as problem
from emptied
group by scenario
