{% if not step.draws and step.features.steps > 1 %}
-- Each quarter, by single year of age at its end.
{% set summed = ['deaths', 'net_migration', 'emigrants_by_rate', 'at_risk'] %}
{% set stocks = ['opening', 'births', 'population', shown('population'), shown('births')] | unique | list %}
select
    {{ step.year }} as year,
    quarter,
    cell_id // 4 as cell_id,
    sum({{ shown('population') }}) as population,
    sum({{ shown('births') }}) as births,
    {% for measure in summed %}
    sum({{ measure }}) as {{ measure }},
    {% endfor %}
    sum(if(closed.cell_id % 4 = 0, closed.at_risk, 0)) as at_risk_at_birthday,
    sum(greatest(closed.opening + closed.births - closed.deaths + closed.net_migration, 0)) as before_controls,
    sum(closed.population) as true_population
from ({{ each_period(step, ['cell_id'] + stocks + summed) }}) as closed
group by quarter, closed.cell_id // 4
{% endif %}
