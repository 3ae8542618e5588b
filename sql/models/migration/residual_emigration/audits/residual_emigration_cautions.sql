{{ config(severity='warn') }}
{% set who = "concat(arrivals, ' arrivals', ' (' || nullif(" ~ described(['origin', 'sex']) ~ ", '') || ')')" %}
{% set span = ['years_since_entry', 'years_since_entry_to', 'age'] %}
with counts as (
    select * from {{ source('input', 'foreign_born_counts') }}
),

-- A row is expected if its group has one like it in another year, and another group has in this year.
expected as (
    select
        groups.*,
        years.year
    from (select distinct {{ listed(['scenario', 'source_file', 'origin', 'sex'] + span) }} from counts) as groups
    inner join (select distinct {{ listed(['scenario', 'year'] + span) }} from counts) as years
        on {{ same(['scenario'] + span, 'groups', 'years') }}
)

select
    concat(
        expected.source_file, ': there is no row for ',
        {{ first_and_more(described(['year', 'origin', 'sex', 'age', 'years_since_entry'], 'expected')) }},
        '. People who are not counted are taken to have left. If there are none, give a row with 0.'
    ) as problem
from expected
anti join counts on {{ same(['scenario', 'year', 'origin', 'sex'] + span, 'expected', 'counts') }}
group by expected.scenario, expected.source_file
union
select concat('foreign_born_counts has nobody of origin ', groups.origin, ', so none of them emigrate.') as problem
from {{ ref('groups') }} as groups
anti join counts on groups.scenario = counts.scenario and coalesce(counts.origin = groups.origin, true)
anti join {{ source('input', 'emigration_rates') }} as given on groups.scenario = given.scenario
where groups.scenario in (select counted.scenario from counts as counted)
union
select
    format(
        '{}: {:,.0f} more {} were counted in {} than could survive from {}. This negative residual stays in the mean.',
        source_file, -residual, {{ who }}, last_year, first_year
    ) as problem
from {{ ref('emigration_residuals') }}
where residual < -1e-9 * expected
union
select
    format('{}: the mean rate of {} is {:.5f}, so none of them emigrate.', source_file, {{ who }}, mean_rate) as problem
from {{ ref('residual_emigration_rates') }}
where mean_rate < -1e-9
union
select concat(source_file, ' is not used in the projection, which takes the table emigration_rates.') as problem
from {{ ref('residual_emigration_rates') }}
semi join {{ source('input', 'emigration_rates') }} using (scenario)
