-- The first or the last projected year, on an axis that suits both.
select
    rates.scenario,
    shown.label as series,
    shown.position,
    shown.group_count,
    rates.age as x,
    1000 * rates.rate as y,
    0 as y_min,
    max(1000 * rates.rate) over () as y_max
from rates.fertility_rates as rates
inner join temp.rate_groups as shown
    on rates.scenario = shown.scenario and rates.rate_group = shown.rate_group and shown.component = 'fertility'
inner join temp.scenarios as scenarios on rates.scenario = scenarios.scenario
where rates.year in (scenarios.base_year + 1, scenarios.end_year)
qualify rates.year = $1
order by shown.position, rates.age
