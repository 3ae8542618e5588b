-- The chosen forecast. Projected years up to the jump-off have already been observed, and take those rates.
with settings as (
    select * from {{ source('input', 'settings') }}
    where fertility_method in ('converge', 'linear', 'lee_carter', 'targets')
),

observed as (
    select
        rates.*,
        max(rates.year) over (partition by rates.scenario, rates.rate_group) as jump_off_year
    from {{ ref('observed_fertility') }} as rates
    inner join settings on rates.scenario = settings.scenario
    qualify jump_off_year > settings.base_year
)

select
    scenario,
    rate_group,
    year,
    age,
    rate
from ({{ interpolate('observed', ['rate_group', 'jump_off_year'], ['age'], 'rate') }}) as interpolated
where year <= jump_off_year
union all
select
    forecasts.scenario,
    forecasts.rate_group,
    forecasts.year,
    forecasts.age,
    forecasts.rate
from {{ ref('forecast_fertility') }} as forecasts
inner join settings on forecasts.scenario = settings.scenario and forecasts.method = settings.fertility_method
