{% if step.features.pooled_outflows %}
{{ config(read_twice=true) }}
-- An outflow with no years since entry is shared in proportion to the foreign born who are there to leave.
-- If it has no nativity either, natives make up what the foreign born cannot.
with available as materialized (
    select
        draw,
        cell_id,
        entry_cell_id,
        native_cell_id,
        pooled_emigrants,
        pooled_emigrants + pooled_net_outflow as outflow,
        greatest(
            survival_ratio * (opening * (1 - emigration_rate){{ ' - recent_emigrants' if pools_tenure(step) }})
            + net_inflow - counted_emigrants,
            0
        ) as people
    from {{ step.opened }}
    where entry_cell_id in (
        select rates.cell_id from {{ step.rates }} as rates where rates.pooled_emigrants + rates.pooled_net_outflow > 0
    )
),

-- Only a pool's entry cell holds the outflow.
pools as materialized (
    select
        draw,
        entry_cell_id,
        max(native_cell_id) as native_cell_id,
        max(outflow) as outflow,
        coalesce(max(pooled_emigrants) / nullif(max(outflow), 0), 0) as gross_share,
        {{ sum_of('people', step) }} as people
    from available
    group by draw, entry_cell_id
),

shared as (
    select
        available.draw,
        available.cell_id,
        if(pools.native_cell_id is null, pools.outflow, least(pools.outflow, pools.people))
        * if(pools.people > 0, available.people / pools.people, if(available.cell_id = pools.entry_cell_id, 1, 0))
            as outflow,
        pools.gross_share
    from available
    inner join pools on available.draw = pools.draw and available.entry_cell_id = pools.entry_cell_id
    union all
    select
        draw,
        native_cell_id as cell_id,
        greatest(outflow - people, 0) as outflow,
        gross_share
    from pools
    where native_cell_id is not null
)

select
    draw,
    cell_id,
    outflow,
    outflow * gross_share as emigrants
from shared
{% endif %}
