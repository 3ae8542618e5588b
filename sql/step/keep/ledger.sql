{% if not step.draws %}
-- A year of the ledger. In quarterly steps, each cohort's quarters are added up under its age at the year's end.
{% set counted = ['counted_opening', 'counted_births', 'counted_population'] if uses('inflation_deflation.enabled') else [] %}
{% set measures = [
    'opening', 'births', 'deaths', 'net_migration', 'adjustment', 'population', 'immigrants', 'emigrants'
] + counted %}
{% if step.features.steps == 1 %}
select
    {{ step.year }} as year,
    cell_id,
    {{ listed(measures) }}
from {{ step.periods[1] }}
{% else %}
select
    {{ step.year }} as year,
    cells.ledger_cell_id as cell_id,
    {% for measure in measures %}
    {% if measure.endswith('opening') %}
    sum(if(closed.quarter = {{ step.periods | min }}, closed.{{ measure }}, 0)) as {{ measure }},
    {% elif measure.endswith('population') %}
    sum(if(closed.quarter = 4, closed.{{ measure }}, 0)) as {{ measure }},
    {% else %}
    sum(closed.{{ measure }}) as {{ measure }},
    {% endif %}
    {% endfor %}
from ({{ each_period(step, ['cell_id'] + measures) }}) as closed
inner join memory.step.cells as cells on closed.quarter = cells.quarter and closed.cell_id = cells.cell_id
group by cells.ledger_cell_id
{% endif %}
{% endif %}
