-- Births by the mother's group and age, worked out again from the women in the ledger and the rates.
with strata as (
    select
        strata.stratum_id,
        settings.migration_timing != 'end' as counts_migrants,
        min(strata.stratum_id) over (partition by strata.group_id, members.rate_group) as class_id
    from {{ ref('strata') }} as strata
    inner join {{ ref('fertility_members') }} as members on strata.stratum_id = members.stratum_id
    inner join {{ source('input', 'settings') }} as settings on strata.scenario = settings.scenario
),

ages as (
    select
        min(age) as youngest,
        max(age) as oldest
    from {{ ref('fertility_rates') }}
),

-- A date's women end one period and start the next. Control totals come in between.
dated as not materialized (
    select
        strata.class_id,
        counts.age,
        counts.year,
        {% if uses('quarterly') %}
        counts.year + counts.quarter // 4 as next_year,
        seasons.births_share * counts.before_controls as at_end,
        seasons.next_births_share * counts.true_population as at_next_start
    from {{ source('projection', 'quarters') }} as counts
    inner join {{ ref('quarters_of_year') }} as seasons
        on cast(counts.scenario as varchar) = seasons.scenario and counts.quarter = seasons.quarter
        {% else %}
        counts.year + 1 as next_year,
        greatest(
            counts.{{ stepped('opening') }} - counts.deaths + if(strata.counts_migrants, counts.net_migration, 0), 0
        ) as at_end,
        counts.{{ stepped('population') }} as at_next_start
    from {{ source('projection', 'ledger') }} as counts
        {% endif %}
    inner join strata on counts.stratum_id = strata.stratum_id
    where
        counts.sex = 'female'
        and counts.age between (select ages.youngest from ages) and (select ages.oldest from ages)
),

both_ends as (
    select class_id, age, year, at_end as women from dated
    union all
    select class_id, age, next_year as year, at_next_start as women from dated
),

women as (
    select
        class_id,
        year,
        age,
        sum(women) / 2 as women
    from both_ends
    group by class_id, year, age
)

select
    labels.scenario,
    women.year,
    labels.area,
    labels.race,
    labels.origin,
    labels.nativity,
    rates.rate_group,
    women.age,
    women.women,
    rates.rate,
    women.women * rates.rate as births
from women
inner join {{ ref('strata') }} as labels on women.class_id = labels.stratum_id
inner join {{ ref('fertility_members') }} as members on women.class_id = members.stratum_id
inner join {{ ref('fertility_rates') }} as rates
    on {{ same(['scenario', 'rate_group'], 'members', 'rates') }} and women.year = rates.year and women.age = rates.age
