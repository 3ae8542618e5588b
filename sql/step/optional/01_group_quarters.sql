{{ config(enabled=uses('tables.group_quarters'), used_if_any=ref('group_quarters_population')) }}
{% call(before) amend('cells') %}
-- The residents of group quarters in each cell: last year's, now a year older, and this year's.
with residents as (
    select
        strata.next_stratum_id as stratum_id,
        quarters.sex,
        least(quarters.age + 1, strata.top_age) as age,
        quarters.population as outgoing,
        0e0 as incoming
    from {{ ref('group_quarters_population') }} as quarters
    inner join strata using (stratum_id)
    where quarters.year = this_year - 1
    union all
    select stratum_id, sex, age, 0e0 as outgoing, population as incoming
    from {{ ref('group_quarters_population') }}
    where year = this_year
),

by_cell as (
    select stratum_id, sex, age, sum(outgoing) as outgoing, sum(incoming) as incoming
    from residents
    group by all
)

select
    cells.*,
    coalesce(by_cell.outgoing, 0) as outgoing,
    coalesce(by_cell.incoming, 0) as arriving
from {{ before }} as cells
left join by_cell using (stratum_id, sex, age)
{% endcall %}

{% call(before) amend('migration') %}
-- Last year's residents who survive leave, and this year's take their places, so that the quarters keep their ages.
-- Residents are not at risk of emigrating or moving.
with turnover as (
    select *, least(outgoing, opening) * survival_ratio as leaving from {{ before }}
)

select
    * exclude (outgoing, leaving, arriving) replace (
        survivors - leaving as survivors,
        emigrants_by_rate - leaving * emigration_rate as emigrants_by_rate,
        arriving - leaving as replacements,
        net_migration + leaving * emigration_rate + arriving - leaving as net_migration
    )
from turnover
{% endcall %}
