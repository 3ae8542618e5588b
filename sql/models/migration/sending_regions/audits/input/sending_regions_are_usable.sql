-- Every region that sends immigrants needs one rate a year, a population to apply it to, and a profile.
with rates as (
    select * from {{ ref('observed_sending_rates') }}
),

spans as (
    select
        scenario,
        region,
        min(year) as first_year
    from {{ ref('region_populations') }}
    group by scenario, region
),

regions as (
    select
        rates.scenario,
        rates.region,
        arg_min(concat(rates.source_file, ', row ' || rates.source_row), rates.year) as place,
        min(rates.year) as first_rate_year,
        min(rates.year) filter (rates.is_fitted) as first_fitted_year,
        min(rates.year) filter (rates.rate is null) as first_year_without_rate,
        max(rates.rate) as highest_rate,
        any_value(spans.first_year) as first_population_year,
        any_value(settings.base_year) + 1 as first_projected_year,
        coalesce(any_value(settings.immigration_year_one), min(min(rates.year)) over (partition by rates.scenario))
            as year_one
    from rates
    inner join {{ source('input', 'settings') }} as settings on rates.scenario = settings.scenario
    left join spans on rates.scenario = spans.scenario and rates.region = spans.region
    where rates.scenario in (select given.scenario from {{ source('input', 'sending_populations') }} as given)
    group by rates.scenario, rates.region
),

profiles as (
    select
        scenario,
        region,
        sum(weight) as weight
    from {{ source('input', 'immigrant_profiles') }}
    group by scenario, region
),

verdicts as (
    select
        regions.place,
        regions.region,
        least(regions.first_year_without_rate, regions.first_projected_year) as first_year_needed,
        least(regions.first_fitted_year, regions.first_projected_year) as first_year_counted,
        case
            when regions.first_population_year is null
                then 'has no population. Check its spelling, or add it to sending_regions or sending_populations.'
            when regions.first_population_year > first_year_needed
                then format(
                    'has no population for all its countries before {}, and needs one for {}. Add it to '
                    || 'sending_populations, or leave the year out with `where`.',
                    regions.first_population_year, first_year_needed
                )
            when regions.highest_rate > 1
                then 'sends more people than it has. If its population is in thousands, set `times: 1000`.'
            when regions.first_fitted_year is null then 'has no rate to fit. Lower immigration.fit_from.'
            when regions.year_one > first_year_counted
                then format('is fitted or projected from {}. Set immigration.year_one no later than that.', first_year_counted)
            when not coalesce(profiles.weight, 0) > 0
                then 'has nobody in immigrant_profiles. Add its rows or, if it is part of a region, list it in sending_regions.'
        end as fault
    from regions
    left join profiles on regions.scenario = profiles.scenario and regions.region = profiles.region
),

history as (
    {{ with_region(ref('immigration_history')) }}
)

select concat(place, ': ''', region, ''' ', fault) as problem
from verdicts
where fault is not null
union
select
    concat(
        string_agg(distinct source_file, ' and ' order by source_file), ': ''', region, ''' is given twice for ', year,
        '. Keep its countries or its total, from one table.'
    ) as problem
from (
    select scenario, region, year, country, source_file from history
    union all
    select scenario, region, year, region as country, source_file from {{ source('input', 'sending_rates') }}
) as given
group by scenario, region, year
having count(*) > count(distinct country) or (count(*) > 1 and bool_or(lower(country) = lower(region)))
