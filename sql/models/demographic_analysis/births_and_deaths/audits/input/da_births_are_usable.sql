with years as (
    select
        births.scenario,
        births.year,
        min(births.source_file) as source_file,
        coalesce(lead(births.year) over (partition by births.scenario order by births.year), settings.base_year + 1)
            as next_year
    from {{ source('input', 'da_births') }} as births
    inner join {{ source('input', 'settings') }} as settings on births.scenario = settings.scenario
    group by births.scenario, births.year, settings.base_year
    having births.year <= settings.base_year
),

matches as (
    select
        births.*,
        count(tests.year) as tests
    from (
        select distinct {{ listed(['scenario', 'year', 'sex', 'race', 'place', 'source_file', 'source_row']) }}
        from {{ ref('da_cohort_births') }}
        where not is_corrected_in_input
    ) as births
    semi join {{ source('input', 'da_completeness') }} as given on births.scenario = given.scenario
    left join {{ ref('da_birth_completeness') }} as tests
        on
            {{ same(['scenario', 'year'], 'births', 'tests') }}
            and {{ da_has_labels('births', 'tests', ['sex', 'race', 'place']) }}
    group by all
)

select distinct
    concat(
        source_file, ' has no births for ', year + 1, if(next_year > year + 2, ' to ' || (next_year - 1), ''),
        '. Every year up to base_year needs a row.'
    ) as problem
from years
where next_year > year + 1
union all
select distinct
    concat(min(births.source_file), ' has no births in or before base_year. Correct one or the other.') as problem
from {{ source('input', 'da_births') }} as births
anti join years on births.scenario = years.scenario
group by births.scenario
union all
select distinct
    concat(
        source_file, ', row ', source_row, ': corrected_births is less than births. It must include those registered.'
    ) as problem
from {{ source('input', 'da_births') }}
where corrected_births < births
union all
select distinct
    concat(
        source_file, ', from row ', min(source_row), ': ', tests, ' groups of da_completeness apply to the births of ',
        coalesce(nullif({{ described(['sex', 'race', 'place']) }}, ''), 'all groups together'),
        '. Exactly one must, so give both tables the same labels.'
    ) as problem
from matches
where tests != 1
group by scenario, source_file, tests, sex, race, place
