with wanted as (
    select
        settings.scenario,
        unnest(['female', 'male']) as sex,
        unnest([settings.mortality_ultimate_e0_female, settings.mortality_ultimate_e0_male]) as e0,
        (
            select max(own.age) from {{ ref('jump_off_mortality') }} as own
            where own.scenario = settings.scenario
        ) as last_age
    from {{ source('input', 'settings') }} as settings
    where
        settings.mortality_method in ('life_expectancy', 'asymptote')
        and (
            coalesce(settings.mortality_ultimate_e0_female, settings.mortality_ultimate_e0_male) is not null
            or settings.scenario in (select given.scenario from {{ source('input', 'model_life_tables') }} as given)
        )
),

found as (
    select
        wanted.*,
        count(distinct ultimate.age) filter (abs(ultimate.miss) < 1e-6 and ultimate.death_rate > 0) as usable_ages
    from wanted
    left join {{ ref('ultimate_life_table') }} as ultimate on {{ same(['scenario', 'sex'], 'wanted', 'ultimate') }}
    group by all
)

select
    concat(
        'Scenario ', scenario, ': model_life_tables gives no ultimate ', sex, ' life table. ',
        if(
            usable_ages = 0,
            concat('Give one table, or set mortality.ultimate_e0_', sex, ' between the life expectancies of two.'),
            concat('It needs a death rate above zero at every age from 0 to ', last_age, '; or set mortality.open_age.')
        )
    ) as problem
from found
where usable_ages <= last_age
