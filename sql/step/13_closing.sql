-- The population at the end of the year. A cell cannot go below zero; what that adds is its adjustment.
-- Method: 2014 National Projections, "Methods", equation 1.
with balanced as (
    select
        *,
        opening + births - deaths + net_migration as balance
    from (select * from migration where age > 0 union all select * from newborns) as everyone
)

select
    *,
    greatest(balance, 0) as population,
    greatest(-balance, 0) as adjustment
from balanced
