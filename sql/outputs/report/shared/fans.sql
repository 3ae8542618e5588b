-- Quantiles of areas cannot be added up, so these are the whole's if it has them, and else the largest area's.
with shown_area as (
    select
        area,
        area = 'all' or count(*) over () = 1 as is_whole
    from temp.place_quantiles
    group by area
    order by area = 'all' desc, max(value) filter (measure = 'population' and quantile = 0.5) desc, area asc
    limit 1
)

select
    draws.scenario,
    draws.area,
    shown_area.is_whole,
    draws.measure,
    draws.year,
    max(draws.value) filter (draws.quantile = 0.5) as median,
    max(draws.value) filter (draws.quantile = 0.1) as low_80,
    max(draws.value) filter (draws.quantile = 0.9) as high_80,
    max(draws.value) filter (draws.quantile = 0.025) as low_95,
    max(draws.value) filter (draws.quantile = 0.975) as high_95
from temp.place_quantiles as draws
inner join shown_area on draws.area = shown_area.area
inner join temp.scenarios as scenarios on draws.scenario = scenarios.scenario and scenarios.is_detailed
group by all
