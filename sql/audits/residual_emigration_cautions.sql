{{ config(severity='warn') }}
{% set who = "concat(arrivals, ' arrivals', ' (' || nullif(" ~ described(['origin', 'sex']) ~ ", '') || ')')" %}
select
    format(
        '{}: {:,.0f} more {} were counted in {} than could survive from {}. This negative residual stays in the mean.',
        source_file, -residual, {{ who }}, last_year, first_year
    ) as problem
from {{ ref('emigration_residuals') }}
where residual < -1e-9 * expected
union
select
    format('{}: the mean rate of {} is {:.5f}, so none of them emigrate.', source_file, {{ who }}, mean_rate) as problem
from {{ ref('residual_emigration_rates') }}
where mean_rate < -1e-9
union
select concat(source_file, ' is not used in the projection, which takes the table emigration_rates.') as problem
from {{ ref('residual_emigration_rates') }}
semi join {{ source('input', 'emigration_rates') }} using (scenario)
