-- The open age group would dwarf the single ages.
select
    scenario,
    series,
    series_order as position,
    age as x,
    population / (age_to - age + 1) as y
from temp.estimates_by_age
where age_to is not null
order by series_order, age
