-- One row of facts about the prepared tables. The templates read it to leave out work that would do nothing.
select
    (select max(steps) from memory.step.strata) as steps,
    exists(select 1 from memory.step.flow_factors where pooled_emigrants != 0 or pooled_net_outflow != 0) as pooled_outflows,
    exists(select 1 from memory.step.flow_factors where emigrants != 0) as counted_emigrants,
    exists(select 1 from memory.step.emigration where rate > 0) as emigration_rates,
    exists(select 1 from memory.step.cells where exposed_share > 0) as exposed_migrants,
    exists(select 1 from memory.step.cells where not migrants_are_parents) as childless_migrants,
    exists(select 1 from memory.step.father_ages) as kid_link,
    {% if uses('tables.control_totals') %}
    (select coalesce(max(turn) + 1, 0) from memory.step.controlled_cells) as control_margins,
    {% else %}
    0 as control_margins,
    {% endif %}
    -- See sum_of. It leaves room for the population to grow 64-fold.
    (
        select printf('%.17e', pow(2, ceil(log2(1 + max(population))) + 6) * 1.5)
        from (select sum(population) as population from memory.step.base group by tally_id // 16) as areas
    ) as rounder
