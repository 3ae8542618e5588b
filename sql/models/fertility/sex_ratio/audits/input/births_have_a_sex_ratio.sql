with faults as (
    select
        stratum_id,
        count(males_per_female) as ratios
    from {{ ref('sex_ratios') }}
    group by stratum_id, year
    having count(males_per_female) != 1
)

select distinct
    concat(
        'The sex_ratio table has ', faults.ratios, ' ratios for the births of ',
        {{ described_stratum('strata') }}, '. Give each group one.'
    ) as problem
from faults
inner join {{ ref('strata') }} as strata on faults.stratum_id = strata.stratum_id
