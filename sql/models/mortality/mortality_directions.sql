-- How far the logarithm of each jump-off death rate moves for one unit of progress.
-- With no ultimate life table, progress is fastest in infancy and fades in a line to none at age 110.
select
    scenario,
    rate_group,
    sex,
    age,
    death_rate,
    -greatest(1 - age / 110, 0) as direction
from {{ ref('jump_off_mortality') }}
