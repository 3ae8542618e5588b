-- A warehouse's draws, over all its areas, as another study's table. Decimals add up the same in any order.
select
    scenario,
    draw,
    year,
    sum(columns(['population', 'under_15', 'aged_65_and_over'])::decimal(24, 6))::double
from projection.draws
group by all
order by all
