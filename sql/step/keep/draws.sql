{% if step.draws %}
-- Of a draw, only each year's totals by area and band of age are kept.
{% set columns = ['draw', 'tally_id', shown('population'), shown('births'), 'deaths', 'net_migration'] %}
select
    {{ step.year }} as year,
    draw,
    tally_id,
    {{ sum_of(shown('population'), step) }}
    {{ 'filter (quarter = 4)' if step.features.steps > 1 }} as population,
    {{ sum_of(shown('births'), step) }} as births,
    {{ sum_of('deaths', step) }} as deaths,
    {{ sum_of('net_migration', step) }} as net_migration
from ({{ each_period(step, columns) }}) as closed
group by draw, tally_id
{% endif %}
