{% if uses('inflation_deflation.enabled') %}
{{ config(read_twice=true) }}
-- Inflation-deflation. So far the true population has been projected (step 3). Each age is now deflated by its
-- own factor (4), and each group is scaled (6) to its counted total carried forward by the components (5).
-- Method: Projections 1999 to 2100, "The Inflation-Deflation Method".
with deflated as materialized (
    select
        everyone.*,
        base.deflated_together,
        coalesce(counted.people, 0) as counted_opening,
        everyone.births * base.birth_registration as counted_births,
        everyone.population * base.coverage as deflated
    from {{ step.latest }} as everyone
    inner join memory.step.base as base on everyone.cell_id = base.cell_id
    left join ({{ aged('counted_population', step) }}) as counted
        on everyone.draw = counted.draw and everyone.cell_id = counted.cell_id
),

totals as (
    select
        draw,
        deflated_together,
        greatest({{ sum_of('(counted_opening + counted_births - deaths + net_migration + adjustment)', step) }}, 0)
        / nullif({{ sum_of('deflated', step) }}, 0) as pro_rata
    from deflated
    group by draw, deflated_together
)

select
    deflated.* exclude (deflated_together, deflated),
    deflated.deflated * coalesce(totals.pro_rata, 0) as counted_population
from deflated
inner join totals on deflated.draw = totals.draw and deflated.deflated_together = totals.deflated_together
{% endif %}
