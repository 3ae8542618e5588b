-- Quantiles over draws. Ratios, and the total of several areas, are worked out within each draw first.
{% set counts = [
    'population', 'births', 'deaths', 'net_migration',
    'under_5', 'aged_5_to_17', 'under_15', 'aged_15_to_64', 'aged_65_and_over', 'aged_85_and_over',
] %}
{% set measures = counts + ['dependency_ratio', 'old_age_dependency_ratio'] %}
{% set quantiles = '[0.025, 0.1, 0.5, 0.9, 0.975]::double[]' %}
with totals as (
    select
        scenario,
        draw,
        year,
        area,
        {{ listed(counts) }}
    from {{ source('projection', 'draws') }}
    union all
    select
        scenario,
        draw,
        year,
        'all' as area,
        -- Decimals add up the same in any order.
        {% for count in counts %}
        cast(sum(cast({{ count }} as decimal(18, 6))) as double) as {{ count }},
        {% endfor %}
    from {{ source('projection', 'draws') }}
    group by scenario, draw, year
    having count(*) > 1 and not bool_or(area = 'all')
),

measured as (
    select
        *,
        100 * (under_15 + aged_65_and_over) / nullif(aged_15_to_64, 0) as dependency_ratio,
        100 * aged_65_and_over / nullif(aged_15_to_64, 0) as old_age_dependency_ratio
    from totals
),

summarised as (
    select
        scenario,
        year,
        area,
        unnest({{ measures }}) as measure,
        unnest([
            {% for measure in measures %}
            quantile_cont({{ measure }}, {{ quantiles }}),
            {% endfor %}
        ]) as cut_points
    from measured
    group by scenario, year, area
)

select
    summarised.scenario,
    summarised.year,
    summarised.area,
    summarised.measure,
    unnest({{ quantiles }}) as quantile,
    unnest(summarised.cut_points) as value
from summarised
inner join {{ source('input', 'settings') }} as settings on summarised.scenario = settings.scenario
where
    summarised.cut_points is not null
    and (summarised.year > settings.base_year or summarised.measure not in ('births', 'deaths', 'net_migration'))
order by all
