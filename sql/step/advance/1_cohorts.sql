-- Everyone alive at the start of the year grows a year older, and survives, arrives or leaves.
create table memory.step.year_{{ year }} as
with opened as (
    select
        cells.*,
        coalesce(aged.opening, 0) as opening,
        0e0 as births
    from memory.step.cells as cells
    left join ({{ aged_a_year(year) }}) as aged on cells.cell_id = aged.cell_id
    where not cells.receives_births
),

-- Most cells of recent arrivals are empty, and are not kept.
occupied as (
    select * from ({{ with_rates('opened', year, features.pooled_outflows) }}) as rated
    where not is_recent or opening > 0 or counted_net != 0 or immigrants > 0
)

select * from ({{ close_cohorts('occupied') }}) as closed;
