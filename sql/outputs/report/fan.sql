select
    scenario,
    'median' as series,
    year as x,
    median as y,
    low_80,
    high_80,
    low_95,
    high_95
from temp.fans
where measure = $1
order by year
