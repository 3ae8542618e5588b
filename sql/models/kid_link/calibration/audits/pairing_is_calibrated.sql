{{ config(severity='warn') }}
select
    format(
        'Scenario {}: no pairing of parents gives the mix of jump_off_births; one group is still {:.1f}% off. '
        || 'Check the Kid Link proportions and the fertility rates of that year.',
        scenario, 100 * max(worst_gap)
    ) as problem
from {{ ref('pairing_calibration') }}
group by scenario
having not max(worst_gap) < 0.02
