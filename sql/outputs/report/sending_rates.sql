with yearly as (
    select scenario, region, year, rate, 'given' as detail from rates.observed_sending_rates
    union all
    select scenario, region, year, rate, 'projected' as detail from rates.region_immigrants
)

select
    yearly.scenario,
    yearly.region as series,
    regions.position,
    yearly.detail,
    yearly.detail = 'given' as is_dashed,
    yearly.year as x,
    1000 * yearly.rate as y
from yearly
inner join temp.sending_regions as regions on yearly.region = regions.region
inner join input.settings as settings on yearly.scenario = settings.scenario
where yearly.rate > 0 and (yearly.detail = 'projected' or yearly.year <= settings.base_year)
order by regions.position, yearly.detail, yearly.year
