-- Each sending region's people and immigrants in 2014. Asia's immigrants are the number that gives Figure 9's share of Asians.
with regions as (
    select
        sending_regions.region,
        sum(world.population) filter (where world.year = 2010) as in_2010,
        sum(world.population) filter (where world.year = 2020) as in_2020,
        pow(in_2010, 0.6) * pow(in_2020, 0.4) as population
    from 'us/world_population.csv' as world
    inner join 'projections_2014/sending_regions.csv' as sending_regions on world.country = sending_regions.country
    group by sending_regions.region
),

rates as (
    select region, rate from 'projections_2014/figure_7_sending_rates.csv'
    where year = 2014
    union all
    -- The middle of the range that the paper gives.
    select 'near_east_north_africa' as region, 0.12 as rate
),

stated as (
    select
        regions.region,
        regions.population,
        coalesce(counts.immigrants, rates.rate * regions.population / 1000) as immigrants
    from regions
    left join rates on regions.region = rates.region
    left join 'projections_2014/figures_6_8_immigrants.csv' as counts on regions.region = counts.country and counts.year = 2014
),

-- Of T immigrants in all, "other" races are other T / (T - mexico) of each region but Mexico, and the rest of Asia's
-- are asian T. With Asia sending T - outside_asia, T is the larger root of a quadratic.
world as (
    select
        sum(stated.immigrants) as outside_asia,
        sum(stated.immigrants) filter (where stated.region = 'mexico') as mexico,
        1 - any_value(figure_9.other) - any_value(figure_9.asian) as a,
        (1 - any_value(figure_9.asian)) * mexico + (1 - any_value(figure_9.other)) * outside_asia as b,
        (b + sqrt(b * b - 4 * a * outside_asia * mexico)) / (2 * a) as total
    from stated
    cross join figure_9
)

select
    stated.region,
    stated.population,
    if(stated.region = 'asia', world.total - world.outside_asia, stated.immigrants) as immigrants
from stated
cross join world
