-- The sending regions, in order of the immigrants that they send.
select
    region,
    row_number() over (order by sum(immigrants) desc, region) as position
from rates.region_immigrants
group by region
