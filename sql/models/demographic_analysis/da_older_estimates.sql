-- Every variant of the older population: corrected from enrolment, or given ready made.
with ready_made as (
    {{ split_age_groups(source('input', 'da_older_population'), ['scenario', 'variant', 'sex', 'race'], 'population') }}
)

select
    {{ listed(['scenario', 'variant', 'sex', 'race', 'age', 'age_to', 'population', 'source_file', 'source_row']) }},
    enrolled
from {{ ref('da_corrected_enrolment') }}
union all
select
    {{ listed(['scenario', 'variant', 'sex', 'race', 'age', 'age_to', 'population', 'source_file', 'source_row'], 'ready_made') }},
    null as enrolled
from ready_made
inner join {{ source('input', 'settings') }} as settings on ready_made.scenario = settings.scenario
where ready_made.age >= settings.demographic_analysis_enrolment_age
