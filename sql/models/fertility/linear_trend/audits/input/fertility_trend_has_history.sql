select
    concat(
        'Scenario ', scenario, ': a linear trend needs fertility rates for two years or more, and rate group ',
        rate_group, ' has one. Add earlier years, or choose another fertility.method.'
    ) as problem
from {{ ref('fertility_trends') }}
where not coalesce(isfinite(slope), false)
