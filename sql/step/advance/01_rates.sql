{{ config(read_twice=true) }}
-- Each cell's rates and counted flows in this period.
select
    cells.cell_id,
    cells.next_cell_id,
    cells.joins_another,
    cells.tally_id,
    cells.exposed_share,
    survival.survival_ratio,
    survival.hazard,
    coalesce(emigration.rate, 0) as emigration_rate,
    coalesce(flows.immigrants * cells.flow_share, 0) as immigrants,
    coalesce(flows.emigrants * cells.flow_share, 0) as counted_emigrants,
    coalesce(flows.net_inflow * cells.flow_share, 0) as net_inflow,
    {% if pools_tenure(step) %}
    coalesce(recent.before_deaths, 0) as recent_emigrants,
    {% endif %}
    cells.entry_cell_id,
    if(flows.takes_natives, cells.native_cell_id, null) as native_cell_id,
    coalesce(flows.pooled_emigrants * cells.flow_share, 0) as pooled_emigrants,
    coalesce(flows.pooled_net_outflow * cells.flow_share, 0) as pooled_net_outflow
from memory.step.cells as cells
inner join {{ in_period('survival', step) }} as survival on cells.survival_id = survival.survival_id
left join {{ in_year('emigration', step) }} as emigration on cells.emigration_id = emigration.emigration_id
left join {{ step.flows }} as flows on cells.ledger_cell_id = flows.ledger_cell_id
{% if pools_tenure(step) %}
left join {{ in_year('recent_emigrants', step) }} as recent on cells.ledger_cell_id = recent.ledger_cell_id
{% endif %}
where cells.quarter = {{ step.quarter }}
