-- Coale-Kisker starts from rates that rise over the single ages 75 to 84.
select distinct
    concat(
        'mortality.coale_kisker needs death rates that rise over ages 75 to 84, and ',
        coalesce(nullif({{ described(['rate_group', 'year', 'sex'], 'rates') }}, ''), 'the table'),
        ' has none. Add those ages, pool more years, or remove the setting.'
    ) as problem
from {{ ref('supplied_mortality') }} as rates
inner join {{ source('input', 'settings') }} as settings on rates.scenario = settings.scenario
where settings.mortality_coale_kisker
group by rates.scenario, rates.rate_group, rates.year, rates.sex
having
    max(rates.age) < 84
    or not coalesce(
        regr_slope(ln(nullif(rates.death_rate, 0)), rates.age) filter (rates.age between 75 and 84) between 1e-9 and 1,
        false
    )
