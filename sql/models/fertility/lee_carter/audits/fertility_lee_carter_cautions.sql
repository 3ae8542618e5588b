{{ config(severity='warn') }}
with highest as (
    select
        scenario,
        rate_group,
        max(tfr) as tfr
    from {{ ref('observed_total_fertility') }}
    group by all
),

forecast as (
    select
        scenario,
        rate_group,
        year,
        sum(rate) as tfr
    from {{ ref('fertility_by_lee_carter') }}
    group by all
)

select
    concat(
        'Lee-Carter met zero fertility in rate group ', rate_group, ' at age ', string_agg(age, ', ' order by age),
        ', and took half of that age''s smallest other rate.'
    ) as problem
from {{ ref('fertility_lee_carter_ages') }}
where zero_years > 0 and jump_off_rate > 0
group by scenario, rate_group
union
select
    concat(
        'Scenario ', forecast.scenario, ': from ', min(forecast.year), ', Lee-Carter gives rate group ',
        forecast.rate_group, ' a higher total fertility than any observed.',
        ' Rates that have been rising grow without limit under it.'
    ) as problem
from forecast
inner join highest on {{ same(['scenario', 'rate_group'], 'forecast', 'highest') }}
where forecast.tfr > highest.tfr + 1e-9
group by forecast.scenario, forecast.rate_group
