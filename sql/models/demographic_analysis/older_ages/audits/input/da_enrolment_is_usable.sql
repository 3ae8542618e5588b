with enrolment as (
    select * from {{ source('input', 'da_enrolment') }}
),

faults as (
    select
        source_file,
        source_row,
        concat(
            'the variant ', variant, ' needs one share not enrolled, from 0 to under 1, for ',
            {{ described(['sex', 'race', 'age']) }},
            '. Correct da_underenrolment or da_enrolment_ages, so that their rows cover every enrollee once.'
        ) as fault
    from {{ ref('da_corrected_enrolment') }}
    where not coalesce(factors = 1 and underenrolment >= 0 and underenrolment < 1, false)
    union all
    select
        source_file,
        source_row,
        'give never_enrolled or not_enrolled, and not both.' as fault
    from {{ source('input', 'da_underenrolment') }}
    where (never_enrolled is null) = (not_enrolled is null)
    union all
    select
        source_file,
        source_row,
        'ages at enrolment must be single years. Split the group.' as fault
    from {{ source('input', 'da_enrolment_ages') }}
    where age is null or age_to is distinct from age
    union all
    select
        min(enrolment.source_file) as source_file,
        min(enrolment.source_row) as source_row,
        'enrolment needs da_underenrolment.csv. If the counts are complete, give them as da_older_population.' as fault
    from enrolment
    anti join {{ source('input', 'da_underenrolment') }} as factors on enrolment.scenario = factors.scenario
    group by enrolment.scenario
    union all
    select
        min(ready_made.source_file) as source_file,
        min(ready_made.source_row) as source_row,
        'da_enrolment estimates the same people. Give this table its own variant, or remove one.' as fault
    from {{ source('input', 'da_older_population') }} as ready_made
    semi join {{ ref('da_corrected_enrolment') }} as corrected
        on ready_made.scenario = corrected.scenario and coalesce(ready_made.variant = corrected.variant, true)
    group by ready_made.scenario
)

select distinct concat(source_file, ', row ', source_row, ': ', fault) as problem
from faults
