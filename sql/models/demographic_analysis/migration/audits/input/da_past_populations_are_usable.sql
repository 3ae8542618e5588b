{{ only_with(['da_past_populations']) }}
with given as (
    select
        scenario,
        min(source_file) as source_file
    from {{ source('input', 'da_past_populations') }}
    group by scenario
)

select distinct
    concat(
        given.source_file, ': it holds none of the cohorts in da_births, so it gives no migration. Check its years. ',
        'With demographic_analysis.calendar_month, each date needs the mid-year populations on both sides of it.'
    ) as problem
from given
anti join {{ ref('da_flows_from_populations') }} as flows on given.scenario = flows.scenario
union all
select distinct
    concat(
        deaths.source_file, ': these deaths have no year, so they cannot be told from the migration between ',
        'the populations in ', given.source_file, '. Give each row its year.'
    ) as problem
from {{ source('input', 'da_deaths') }} as deaths
inner join given on deaths.scenario = given.scenario
where deaths.year is null
