with observed as (
    select rates.*
    from {{ ref('observed_fertility') }} as rates
    inner join {{ source('input', 'settings') }} as settings on rates.scenario = settings.scenario
    where settings.fertility_method = 'as_given'
)

{{ interpolate('observed', ['rate_group'], ['age'], 'rate') }}
