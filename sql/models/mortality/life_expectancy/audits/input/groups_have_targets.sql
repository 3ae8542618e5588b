-- With no target of life expectancy a group has no future rates. That matters if they would be someone's only ones.
with schedules as (
    select distinct
        scenario,
        rate_group,
        sex,
        (scenario, rate_group, sex) in (
            select (targets.scenario, targets.rate_group, targets.sex) from {{ ref('converged_life_expectancy') }} as targets
        ) as has_target
    from ({{ using_mortality_method(ref('jump_off_mortality'), ['life_expectancy']) }}) as rates
),

patterns as (
    select
        definitions.*,
        schedules.sex,
        schedules.has_target
    from {{ ref('rate_group_definitions') }} as definitions
    inner join schedules on {{ same(['scenario', 'rate_group'], 'definitions', 'schedules') }}
    where definitions.component = 'mortality' and definitions.scenario in (
        select lacking.scenario from schedules as lacking where not lacking.has_target
    )
),

lacking as (
    select distinct scenario, rate_group, sex from ({{ matching_strata('patterns') }}) as matched
    qualify not bool_or(has_target) over (partition by stratum_id, sex)
),

given as (
    select
        scenario,
        min(source_file) as source_file,
        min(concat('Row ', source_row, ' is for ''', name, ''', which has no death rates of its own. ')) filter (
            name != 'all' and (scenario, name) not in (select (schedules.scenario, schedules.rate_group) from schedules)
        ) as hint
    from (select *, {{ rate_group_name() }} as name from {{ source('input', 'life_expectancy') }}) as named
    group by scenario
)

select distinct
    concat(
        given.source_file, ': there is no target for ', if(count(*) = 1, min(lacking.sex) || 's in ', ''), 'rate group ''',
        lacking.rate_group, '''. ', given.hint, 'Give the targets the labels of the death rates, or none.'
    ) as problem
from lacking
inner join given on lacking.scenario = given.scenario
group by lacking.scenario, lacking.rate_group, given.source_file, given.hint
