select
    labels.scenario,
    kept.year,
    {{ cell_labels('kept.cell_id') }}, -- noqa: PRS
    kept.{{ shown('opening') }} as opening,
    kept.{{ shown('births') }} as births,
    kept.deaths,
    kept.net_migration,
    {% if uses('inflation_deflation.enabled') %}
    kept.counted_population - kept.counted_opening - kept.counted_births + kept.deaths - kept.net_migration
        as adjustment,
    {% else %}
    kept.adjustment,
    {% endif %}
    kept.{{ shown('population') }} as population,
    kept.immigrants,
    kept.emigrants,
    {% if uses('inflation_deflation.enabled') %}
    kept.opening as true_opening,
    kept.births as true_births,
    kept.population as true_population,
    {% endif %}
    labels.stratum_id
from {{ step.kept }} as kept
inner join memory.labels.strata as labels on {{ id_of_cell('kept.cell_id') }} = labels.stratum_id
-- Many cells of recent arrivals are empty, and are left out.
where not labels.is_recent or kept.{{ shown('opening') }} + kept.opening + kept.immigrants + abs(kept.net_migration) > 0
