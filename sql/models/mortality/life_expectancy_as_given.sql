-- A line through the given years. It starts from the jump-off's own life expectancy if that comes first.
with jump_off as (
    select
        scenario,
        rate_group,
        sex,
        year,
        list(death_rate order by age) as rates
    from {{ ref('jump_off_mortality') }}
    group by all
),

given as (
    select
        scenario,
        {{ rate_group_name() }} as rate_group,
        {{ each_sex('sex') }} as sex,
        year,
        e0
    from {{ source('input', 'life_expectancy') }}
),

-- Targets that name no group are for all of them.
targets as (
    select
        jump_off.scenario,
        jump_off.rate_group,
        jump_off.sex,
        given.year,
        given.e0
    from jump_off
    inner join given on jump_off.scenario = given.scenario and jump_off.sex = given.sex
    where given.rate_group in (jump_off.rate_group, 'all')
),

points as (
    select * from targets
    union all
    select
        jump_off.scenario,
        jump_off.rate_group,
        jump_off.sex,
        jump_off.year,
        {{ life_expectancy('jump_off.rates', 'jump_off.sex') }} as e0
    from jump_off
    where jump_off.year < (
        select min(targets.year) from targets
        where {{ same(['scenario', 'rate_group', 'sex'], 'jump_off', 'targets') }}
    )
)

{{ interpolate('points', ['rate_group', 'sex'], [], 'e0') }}
