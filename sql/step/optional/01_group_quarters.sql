{{ config(enabled=uses('tables.group_quarters'), used_if_any=ref('group_quarters_population')) }}
{% call(before) amend('migration') %}
-- Group quarters. Last year's residents who survive leave, and this year's take their places, so that the quarters
-- keep their ages. Residents are not at risk of emigrating or moving.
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
),

turnover as (
    select
        cohorts.*,
        least(coalesce(by_cell.outgoing, 0), cohorts.opening) * cohorts.survival_ratio as leaving,
        coalesce(by_cell.incoming, 0) as arriving
    from {{ before }} as cohorts
    left join by_cell using (stratum_id, sex, age)
)

select
    * exclude (leaving, arriving) replace (
        survivors - leaving as survivors,
        emigrants_by_rate - leaving * emigration_rate as emigrants_by_rate,
        arriving - leaving as replacements,
        net_migration + leaving * emigration_rate + arriving - leaving as net_migration
    )
from turnover
{% endcall %}
