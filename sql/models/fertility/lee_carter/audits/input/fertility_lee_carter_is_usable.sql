select
    concat(
        'Scenario ', scenario, ': Lee-Carter needs fertility rates for three years or more, and rate group ',
        rate_group, ' has ', count(*), '. Add earlier years, or choose another fertility.method.'
    ) as problem
from {{ ref('fertility_lee_carter_index') }}
group by scenario, rate_group
having count(*) < 3
union all
select
    concat(
        'Scenario ', forecast.scenario, ': Lee-Carter takes rate group ', forecast.rate_group,
        ' past one birth per woman a year, at age ', arg_min(forecast.age, forecast.year), ' in ', min(forecast.year),
        '. End the projection sooner, fit other years or ages with `where`, or choose another fertility.method.'
    ) as problem
from {{ ref('fertility_by_lee_carter') }} as forecast
inner join {{ source('input', 'settings') }} as settings on forecast.scenario = settings.scenario
where settings.fertility_method = 'lee_carter' and forecast.rate > 1
group by forecast.scenario, forecast.rate_group
