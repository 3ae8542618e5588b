{# The same rows as optional/02_moves.sql, but quicker, where each stratum's movers go to one pool and come from one. #}
{% set if_each_has_one_pool -%}
{{ ref('move_routes') }}
where not exists (
    {%- for table in [ref('move_routes'), ref('destination_cells')] %}
    select 1 from {{ table }} group by stratum_id having min(pool_id) != max(pool_id) {{ 'union all' if not loop.last }}
    {%- endfor %}
)
{%- endset %}
{{ config(enabled=uses('fed.move_rate_rows'), used_if_any=if_each_has_one_pool, instead_of='moves') }}
{% call(before) amend('cells') %}
with rates as (
    -- Decimals add up the same in any order.
    select stratum_id, {{ as_sex() }}, age, pool_id, cast(sum(cast(rate as decimal(18, 17))) as double) as rate
    from {{ ref('move_rates') }}
    where year = this_year
    group by all
),

destinations as (
    select * replace ({{ as_sex() }}) from {{ ref('move_destinations') }}
    where year = this_year
)

select
    cells.*,
    rates.pool_id as to_pool_id,
    coalesce(rates.rate, 0) as move_rate,
    destinations.pool_id as from_pool_id,
    coalesce(destinations.share, 0) as share_of_pool
from {{ before }} as cells
left join rates using (stratum_id, sex, age)
left join destinations using (stratum_id, sex, age)
{% endcall %}

{% call(before) amend('migration') %}
with cohorts as materialized (
    select * replace (survivors * move_rate as moved_out) from {{ before }}
),

pools as (
    select to_pool_id as from_pool_id, sex, age, sum(moved_out) as people from cohorts
    group by all
),

moved as (
    select cohorts.* replace (coalesce(pools.people, 0) * cohorts.share_of_pool as moved_in)
    from cohorts
    left join pools using (from_pool_id, sex, age)
)

select * replace (net_migration + moved_in - moved_out as net_migration) from moved
{% endcall %}
