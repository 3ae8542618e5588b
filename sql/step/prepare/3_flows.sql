-- Counted flows by cell. An outflow with no years since entry or nativity waits for the step to share it out.
create table memory.step.flows as
with by_cell as (
    select
        year,
        {{ cell_number('stratum_id', 'sex', 'age') }} as cell_id,
        leaves_open != 'nothing' as is_pooled,
        leaves_open = 'nativity' as may_be_native,
        sum(if(direction = 'in', persons, 0)) as immigrants,
        sum(if(direction = 'out', persons, 0)) as emigrants,
        sum(if(direction = 'net', persons, 0)) as net_only
    from {{ ref('migration_flows') }}
    group by all
)

select
    year,
    cell_id,
    sum(immigrants) as immigrants,
    sum(if(is_pooled, 0, emigrants)) as emigrants,
    sum(immigrants + if(is_pooled, greatest(net_only, 0), net_only - emigrants)) as net,
    sum(if(is_pooled, emigrants, 0)) as pooled_emigrants,
    sum(if(is_pooled, emigrants + greatest(-net_only, 0), 0)) as pooled_outflow,
    sum(if(may_be_native, emigrants + greatest(-net_only, 0), 0)) as outflow_of_any_nativity
from by_cell
group by all
order by year;

create table memory.step.pooled_outflows as
select
    flows.year,
    flows.cell_id as entry_cell_id,
    {{ cell_number('cells.birth_stratum_id', 'cells.sex', 'cells.age') }} as native_cell_id,
    flows.pooled_outflow,
    flows.pooled_emigrants / flows.pooled_outflow as gross_share,
    flows.outflow_of_any_nativity
from memory.step.flows as flows
inner join memory.step.cells as cells on flows.cell_id = cells.cell_id
where flows.pooled_outflow > 0
order by flows.year;
