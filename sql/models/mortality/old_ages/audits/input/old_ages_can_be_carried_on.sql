-- Kannisto's curve starts from old ages whose death rates rise and are below 1.
select distinct
    concat(
        'mortality.kannisto needs death rates to age 79 or more that rise over the last ten closed ages and stay below 1, and ',
        coalesce(nullif({{ described(['rate_group', 'year', 'sex'], 'rates') }}, ''), 'the table'),
        ' has none. Add those ages, pool more years, or remove the setting.'
    ) as problem
from {{ ref('old_ages_by_kannisto') }} as rates
where not coalesce(rates.last_closed_age >= 79 and rates.slope between 1e-9 and 1 and isfinite(rates.death_rate), false)
