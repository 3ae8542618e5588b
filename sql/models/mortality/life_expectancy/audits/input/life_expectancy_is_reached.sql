select distinct
    concat(
        'No death rates give the life expectancy asked for ', {{ described(['scenario', 'rate_group', 'sex']) }},
        ' in ', min(year), '. Check the target, and that the oldest age has a death rate above zero.'
    ) as problem
from {{ ref('mortality_by_life_expectancy') }}
where not coalesce(abs(miss) < 1e-6, false)
group by scenario, rate_group, sex
