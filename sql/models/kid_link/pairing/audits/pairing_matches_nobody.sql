{{ only_with(['pairing', 'jump_off_births']) }}
{{ config(severity='warn') }}
-- Rows of pairing and jump_off_births that have no effect: a label is mistyped, or there are no proportions.
with couples as (
    select distinct
        scenario,
        mother_race,
        mother_origin,
        father_race,
        father_origin
    from {{ ref('possible_couples') }}
    where uses_kid_link
),

unused as (
    select
        pairing.scenario,
        pairing.source_file,
        pairing.source_row
    from {{ source('input', 'pairing') }} as pairing
    anti join couples on pairing.scenario = couples.scenario and {{ couple_matches('pairing', 'couples') }}
    union all
    select
        births.scenario,
        births.source_file,
        births.source_row
    from {{ source('input', 'jump_off_births') }} as births
    anti join couples
        on
            births.scenario = couples.scenario
            and coalesce(births.race = couples.mother_race, true)
            and coalesce(births.origin = couples.mother_origin, true)
)

select distinct
    if(
        scenario in (select couples.scenario from couples),
        concat(source_file, ', row ', source_row, ': no parents have those labels. Correct them.'),
        concat(source_file, ' is not used in scenario ', scenario, ', which has no Kid Link proportions.')
    ) as problem
from unused
