{# Naming a column's compression spares DuckDB from trying every kind on it. #}
{{ config(compression={
    'rle': ['scenario', 'year', 'area', 'sex', 'race', 'origin', 'nativity', 'years_since_entry', 'stratum_id', 'births'],
    'uncompressed': ['opening', 'deaths', 'population'],
}) }}
with labelled as (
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
        labels.stratum_id,
        not labels.is_recent or kept.{{ shown('opening') }} + kept.opening + kept.immigrants + abs(kept.net_migration) > 0
            as is_kept
    from {{ step.kept }} as kept
    inner join memory.labels.strata as labels on {{ id_of_cell('kept.cell_id') }} = labels.stratum_id
    offset 0 -- keeps the filter below out of the join, which it would slow down
)

-- Many cells of recent arrivals are empty, and are left out.
select * exclude (is_kept) from labelled
where is_kept
