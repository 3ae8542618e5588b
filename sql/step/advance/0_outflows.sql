{% if features.pooled_outflows %}
-- An outflow with no years since entry is shared in proportion to the foreign born who are there to leave.
-- If it has no nativity either, natives make up what the foreign born cannot.
create or replace table memory.step.shared_outflows as
with outflows as (
    select * from memory.step.pooled_outflows
    where year = {{ year }}
),

opened as (
    select
        cells.*,
        coalesce(aged.opening, 0) as opening
    from memory.step.cells as cells
    semi join outflows on cells.entry_cell_id = outflows.entry_cell_id
    left join ({{ aged_a_year(year) }}) as aged on cells.cell_id = aged.cell_id
),

available as (
    select
        cell_id,
        entry_cell_id,
        greatest(opening * survival_ratio * (1 - emigration_rate) + counted_net, 0) as people
    from ({{ with_rates('opened', year) }}) as rated
),

pools as (
    select
        outflows.*,
        totals.people,
        least(greatest(outflows.pooled_outflow - totals.people, 0), outflows.outflow_of_any_nativity) as natives
    from outflows
    inner join (select entry_cell_id, sum(people) as people from available group by entry_cell_id) as totals
        on outflows.entry_cell_id = totals.entry_cell_id
)

select
    available.cell_id,
    (pools.pooled_outflow - pools.natives)
    * if(pools.people > 0, available.people / pools.people, if(available.cell_id = pools.entry_cell_id, 1, 0))
        as outflow,
    pools.gross_share
from available
inner join pools on available.entry_cell_id = pools.entry_cell_id
union all
select
    native_cell_id as cell_id,
    natives as outflow,
    gross_share
from pools
where natives > 0;
{% endif %}
