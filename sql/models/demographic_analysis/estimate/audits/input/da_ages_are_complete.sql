-- The cohorts followed from birth and the older population must meet, with no age missing from either.
with ages as (
    select distinct
        scenario,
        series,
        age
    from {{ ref('da_counts') }}
    where is_counted and component in ('births', 'enrolment_based')
),

gaps as (
    select
        *,
        lead(age) over (partition by scenario, series order by age) as next_age
    from ages
),

older as (
    select scenario, age, age_to, source_file, source_row from {{ source('input', 'da_enrolment') }}
    union all
    select scenario, age, age_to, source_file, source_row from {{ source('input', 'da_older_population') }}
)

select distinct
    concat(
        'Demographic Analysis has nobody aged ', age + 1, if(next_age > age + 2, ' to ' || (next_age - 1), ''),
        '. Give earlier births or the older ages that are missing, or change demographic_analysis.enrolment_age.'
    ) as problem
from gaps
where next_age > age + 1
union all
select distinct
    concat(
        older.source_file, ', row ', older.source_row, ': it has no age, or an open group that starts under ',
        settings.demographic_analysis_enrolment_age, '. Split it, or change demographic_analysis.enrolment_age.'
    ) as problem
from older
inner join {{ source('input', 'settings') }} as settings on older.scenario = settings.scenario
where older.age_to is null and coalesce(older.age, 0) < settings.demographic_analysis_enrolment_age
union all
select distinct
    concat(
        source_file, ', row ', source_row, ': an open age group must be the oldest. Give every group the same one.'
    ) as problem
from older
qualify age_to is null and age < max(coalesce(age_to + 1, age)) over (partition by scenario)
