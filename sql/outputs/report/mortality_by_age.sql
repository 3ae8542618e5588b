-- The first and last projected years, on an axis that suits both sexes. A logarithmic axis has no place for a rate of zero.
select
    life.scenario,
    shown.label as series,
    shown.position,
    shown.group_count,
    life.year < scenarios.end_year as is_dashed,
    cast(life.year as varchar) as detail,
    life.age as x,
    1000 * life.mx as y,
    min(1000 * life.mx) over () as y_min,
    max(1000 * life.mx) over () as y_max
from rates.life_table as life
inner join temp.rate_groups as shown
    on life.scenario = shown.scenario and life.rate_group = shown.rate_group and shown.component = 'mortality'
inner join temp.scenarios as scenarios on life.scenario = scenarios.scenario
where life.year in (scenarios.base_year + 1, scenarios.end_year) and life.age <= 100 and life.mx > 0
qualify life.sex = $1
order by shown.position, detail, life.age
