-- Everyone alive at the start of the year grows a year older, and survives, arrives or leaves.
create table memory.step.year_{{ year }} as
with aged as (
    select
        next_cell_id as cell_id,
        sum(population) as opening
    from memory.step.year_{{ year - 1 }}
    group by next_cell_id
),

opened as (
    select
        cells.*,
        coalesce(aged.opening, 0) as opening,
        0e0 as births
    from memory.step.cells as cells
    left join aged on cells.cell_id = aged.cell_id
    where not cells.receives_births
),

rated as not materialized (
    {{ with_rates('opened', year) }}
),

{% if features.pooled_outflows %}
-- An outflow with no years since entry is shared in proportion to those who are there to leave.
available as (
    select
        rated.*,
        pools.pooled_outflow,
        pools.pooled_emigrants,
        greatest(rated.opening * rated.survival_ratio * (1 - rated.emigration_rate) + rated.counted_net, 0) as people
    from rated
    left join (select * from memory.step.pooled_outflows where year = {{ year }}) as pools
        on rated.entry_cell_id = pools.entry_cell_id
),

pools as (
    select
        entry_cell_id,
        sum(people) as people
    from available
    where pooled_outflow is not null
    group by entry_cell_id
),

shared as (
    select
        available.*,
        if(
            pools.people > 0, available.people / pools.people, if(available.cell_id = pools.entry_cell_id, 1, 0)
        ) as share
    from available
    left join pools on available.entry_cell_id = pools.entry_cell_id
),

with_outflows as (
    select
        * replace (
            counted_net - share * coalesce(pooled_outflow, 0) as counted_net,
            counted_emigrants + share * coalesce(pooled_emigrants, 0) as counted_emigrants
        )
    from shared
),
{% endif %}

-- Most cells of recent arrivals are empty, and are not kept.
occupied as (
    select * from {{ 'with_outflows' if features.pooled_outflows else 'rated' }}
    where not is_recent or opening > 0 or counted_net != 0 or immigrants > 0
)

select * from ({{ close_cohorts('occupied') }}) as closed;
