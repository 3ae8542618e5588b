-- Ages from 100 make one bar. A long projection skips years, to keep to about 240 pyramids in all.
with shown as (
    select
        *,
        cast(ceil((end_year - base_year) * count(*) over () / 240) as integer) as year_step
    from temp.scenarios
    where is_detailed
)

select
    ages.scenario,
    ages.sex as series,
    if(ages.sex = 'male', 1, 2) as position,
    ages.year,
    least(ages.age, 100) as x,
    sum(ages.population) as y
from temp.ages as ages
inner join shown on ages.scenario = shown.scenario
where (ages.year - shown.base_year) % greatest(shown.year_step, 1) = 0 or ages.year = shown.end_year
group by all
order by position, ages.year, x
