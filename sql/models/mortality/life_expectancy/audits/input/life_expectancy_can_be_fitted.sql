with nation as (
    select
        *,
        unnest(['female', 'male']) as sex
    from ({{ using_mortality_method(ref('mortality_reference'), ['asymptote']) }}) as reference
),

fits as (
    select
        nation.scenario,
        nation.rate_group,
        nation.sex,
        coalesce(fit.years, 0) as years,
        fit.complement,
        fit.rate,
        fit.asymptote
    from nation
    left join {{ ref('life_expectancy_fit') }} as fit on {{ same(['scenario', 'sex'], 'nation', 'fit') }}
),

last_points as (
    select * from {{ ref('life_expectancy_points') }}
    qualify year = max(year) over (partition by scenario, rate_group, sex)
)

select
    concat(
        'Scenario ', scenario, ': the asymptote is fitted to three years or more of ', sex,
        ' life expectancy, and rate group ''', rate_group, ''' has ', years,
        '. Add years of its death rates or life expectancy, or name another group in mortality.reference_group.'
    ) as problem
from fits
where years < 3
union all
select
    concat(
        'Scenario ', scenario, ': ', sex, ' life expectancy in rate group ''', rate_group,
        ''' does not rise towards an asymptote. Fit other years with `where`, raise mortality.max_asymptote, ',
        'or give targets with mortality.method: life_expectancy.'
    ) as problem
from fits
where years >= 3 and not coalesce(complement between 1e-9 and 1e9, false)
union all
select
    concat(
        'Scenario ', fits.scenario, ': ', fits.sex, ' life expectancy in rate group ''', last_points.rate_group,
        ''' is ', round(last_points.e0, 1), ', above the fitted asymptote of ', round(fits.asymptote, 1),
        ', so it would fall. Fit other years, or give targets with mortality.method: life_expectancy.'
    ) as problem
from fits
inner join last_points on {{ same(['scenario', 'sex'], 'fits', 'last_points') }}
where fits.years >= 3 and fits.complement > 1e-9 and last_points.e0 > fits.asymptote
