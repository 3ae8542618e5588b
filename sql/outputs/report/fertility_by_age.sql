select
    rates.scenario,
    rates.rate_group as series,
    shown.position,
    shown.group_count,
    rates.age as x,
    1000 * rates.rate as y
from rates.fertility_rates as rates
inner join temp.rate_groups as shown
    on rates.scenario = shown.scenario and rates.rate_group = shown.rate_group and shown.component = 'fertility'
where rates.year = $year
order by shown.position, rates.age
