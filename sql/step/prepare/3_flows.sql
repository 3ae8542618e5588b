-- Counted flows by cell. An outflow with no years since entry waits for the step to share it out.
create table memory.step.counted as
with by_cell as (
    select
        year,
        {{ cell_number('stratum_id', 'sex', 'age') }} as cell_id,
        is_pooled,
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
    sum(if(is_pooled, emigrants + greatest(-net_only, 0), 0)) as pooled_outflow
from by_cell
group by all
order by year;

create table memory.step.pooled_outflows as
select
    year,
    cell_id as entry_cell_id,
    pooled_emigrants,
    pooled_outflow
from memory.step.counted
where pooled_outflow > 0;

alter table memory.step.counted rename to flows;
