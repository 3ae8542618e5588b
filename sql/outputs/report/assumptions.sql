-- Fertility, life expectancy and migration of the place's areas together, in the first and last projected years.
with whole as (
    select * from temp.place_rates
    where dimension = 'all'
    qualify area = 'all' or count(distinct area) over (partition by scenario) = 1
)

select
    totals.scenario,
    list(whole.tfr order by totals.year) as tfr,
    list(whole.e0_female order by totals.year) as e0_female,
    list(whole.e0_male order by totals.year) as e0_male,
    list(totals.net_migration order by totals.year) as net_migration
from temp.totals as totals
inner join temp.scenarios as scenarios on totals.scenario = scenarios.scenario
left join whole on totals.scenario = whole.scenario and totals.year = whole.year
where totals.year in (scenarios.base_year + 1, scenarios.end_year)
group by totals.scenario, totals.position
order by totals.position
