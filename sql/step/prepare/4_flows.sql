-- Counted flows by cell. An outflow with no years since entry or nativity waits for the step to share it out.
create table memory.step.flows as
with by_cell as (
    select
        strata.shard,
        flows.year,
        {{ cell_number('flows.stratum_id', 'flows.sex', 'flows.age') }} as ledger_cell_id,
        sum(if(flows.direction = 'in', flows.persons, 0)) as immigrants,
        sum(if(flows.direction = 'out' and flows.leaves_open = 'nothing', flows.persons, 0)) as emigrants,
        sum(if(flows.direction = 'out' and flows.leaves_open != 'nothing', flows.persons, 0)) as pooled_emigrants,
        sum(if(flows.direction = 'net' and flows.leaves_open = 'nothing', flows.persons, 0)) as net,
        sum(if(flows.direction = 'net' and flows.leaves_open != 'nothing', flows.persons, 0)) as pooled_net,
        bool_or(flows.leaves_open = 'nativity' and (flows.direction = 'out' or flows.persons < 0)) as takes_natives
    from {{ ref('migration_flows') }} as flows
    inner join memory.step.strata as strata on flows.stratum_id = strata.stratum_id
    group by all
)

select
    shard,
    year,
    ledger_cell_id,
    immigrants,
    emigrants,
    immigrants + net + greatest(pooled_net, 0) as net_inflow,
    pooled_emigrants,
    greatest(-pooled_net, 0) as pooled_net_outflow,
    takes_natives
from by_cell
order by shard, year;
