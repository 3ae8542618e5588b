with observed as (
    select rates.*
    from {{ ref('observed_mortality') }} as rates
    inner join {{ source('input', 'settings') }} as settings on rates.scenario = settings.scenario
    where settings.mortality_method = 'as_given'
)

{{ interpolate('observed', ['rate_group', 'sex'], ['age'], 'death_rate') }}
