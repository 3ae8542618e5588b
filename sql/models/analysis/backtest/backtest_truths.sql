-- What each drawn measure turned out to be, in each area and in several areas together.
-- Grain: scenario, year, area, measure.
with counted as (
    select * from {{ ref('backtest_errors') }}
    where method = 'popproj'
),

given as (
    select scenario, year, area, 'population' as measure, actual from counted
    where age is null
    union all
    -- Bands of age that straddle 65 cannot give it.
    select scenario, year, area, 'aged_65_and_over' as measure, sum(actual) as actual from counted
    where age >= 65
    group by all
    having min(age) = 65
    union all
    select scenario, year, area, measure, actual from {{ ref('later_event_totals') }}
),

several_areas as (
    select scenario, count(distinct area) as areas from {{ ref('groups') }}
    group by scenario
    having areas > 1 and not bool_or(area = 'all')
)

select * from given
union all
select given.scenario, given.year, 'all' as area, given.measure, sum(given.actual) as actual
from given
inner join several_areas on given.scenario = several_areas.scenario
group by given.scenario, given.year, given.measure, several_areas.areas
having count(*) = several_areas.areas and not bool_or(given.area = 'all')
