-- Deaths, migrants and forces overseas that cannot be put in a cohort would otherwise be lost.
with events as (
    select scenario, age, is_open, source_file, source_row from {{ ref('da_cohort_deaths') }}
    union all
    select scenario, age, is_open, source_file, source_row from {{ ref('da_cohort_migration') }}
    union all
    select scenario, age, age_to is null as is_open, source_file, source_row from {{ source('input', 'da_overseas') }}
),

oldest as (
    select
        scenario,
        max(age) as age
    from {{ ref('da_cohorts') }}
    group by scenario
)

select distinct
    concat(
        events.source_file, ', row ', events.source_row, ': ',
        case
            when events.age is null
                then 'it has no age. Give one; for deaths a birth_year will do, and for flows a da_migrant_profile.'
            when events.age < 0 then 'these people were born after base_year. Correct or remove the row.'
            else 'an open age group cannot be divided among cohorts. Give it a last age, or split it.'
        end
    ) as problem
from events
inner join oldest on events.scenario = oldest.scenario
where events.age is null or events.age < 0 or (events.is_open and events.age <= oldest.age)
union all
select distinct
    concat(source_file, ', row ', source_row, ': birth_year is after the year of death. Correct it.') as problem
from {{ source('input', 'da_deaths') }}
where birth_year > year
union all
select distinct
    concat(
        deaths.source_file, ': with demographic_analysis.calendar_month, give deaths by year and age at death, ',
        'and not by birth_year.'
    ) as problem
from {{ source('input', 'da_deaths') }} as deaths
inner join {{ source('input', 'settings') }} as settings on deaths.scenario = settings.scenario
where deaths.birth_year is not null and settings.demographic_analysis_calendar_month is not null
