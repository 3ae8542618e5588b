with settings as (
    select * from {{ source('input', 'settings') }}
    where mortality_method = 'rates_of_decline'
),

wanted as (
    select
        settings.scenario,
        nation.rate_group,
        unnest(['female', 'male']) as sex
    from settings
    inner join {{ ref('mortality_reference') }} as nation on settings.scenario = nation.scenario
),

latest as (
    select
        scenario,
        max(year) as year
    from {{ ref('levelled_mortality') }}
    group by scenario
),

faults as (
    select
        wanted.scenario,
        concat(
            'rates_of_decline needs the nation''s ', wanted.sex, ' death rates (rate group ''', wanted.rate_group,
            ''') and its life expectancy in a year after the base year. Add them, or set mortality.reference_group.'
        ) as fault
    from wanted
    anti join {{ ref('mortality_target') }} as targets on {{ same(['scenario', 'sex'], 'wanted', 'targets') }}
    union all
    select
        points.scenario,
        concat(
            'rates_of_decline takes one target, the nation''s, and life_expectancy has another for ',
            {{ described(['rate_group', 'year'], 'points') }}, '. Leave it out with `where`.'
        ) as fault
    from {{ ref('life_expectancy_points') }} as points
    inner join settings on points.scenario = settings.scenario
    anti join {{ ref('mortality_target') }} as targets
        on {{ same(['scenario', 'rate_group', 'sex', 'year'], 'points', 'targets') }}
    where points.is_given and points.year > settings.base_year
    union all
    select
        settings.scenario,
        'mortality.convergence_year must be after the last death rates, and not before end_year. Raise it.' as fault
    from settings
    inner join latest on settings.scenario = latest.scenario
    where settings.mortality_convergence_year < greatest(settings.end_year, latest.year + 1)
    union all
    select
        settings.scenario,
        concat('mortality.bridge_year must be after the last death rates, of ', latest.year, '. Raise it.') as fault
    from settings
    inner join latest on settings.scenario = latest.scenario
    where settings.mortality_bridge_year <= latest.year
    union all
    select
        scenario,
        concat(
            'no death rates give the ', sex, ' life expectancy asked for. ',
            'Check it, and that the oldest age has a death rate above zero.'
        ) as fault
    from (
        select {{ listed(['scenario', 'sex', 'miss']) }} from {{ ref('converged_mortality') }}
        union
        select {{ listed(['scenario', 'sex', 'miss']) }} from {{ ref('levelled_mortality') }}
    ) as solved
    where not coalesce(abs(miss) < 1e-6, false)
)

select distinct concat('Scenario ', scenario, ': ', fault) as problem from faults
