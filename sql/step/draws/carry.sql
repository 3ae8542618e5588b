-- What a year of draws passes on: the people that the next year needs (measure 0), and then its totals.
{% set counted = uses('inflation_deflation.enabled') %}
select
    {{ step.year }} as year,
    0 as measure,
    draw,
    cell_id,
    next_cell_id,
    joins_another,
    {{ 'counted_population,' if counted }}
    population
from {{ step.latest }}
{% for measure in drawn_measures().split() %}
union all
select
    year,
    {{ loop.index }} as measure,
    draw,
    tally_id as cell_id,
    0 as next_cell_id,
    false as joins_another,
    {{ '0e0 as counted_population,' if counted }}
    {{ measure }} as population
from {{ step.totals }}
{% endfor %}
