select
    labels.scenario,
    kept.year,
    kept.quarter,
    {{ cell_labels('kept.cell_id') }}, -- noqa: PRS
    kept.* exclude (year, quarter, cell_id),
    labels.stratum_id
from {{ step.kept }} as kept
inner join memory.labels.strata as labels on {{ id_of_cell('kept.cell_id') }} = labels.stratum_id
where not labels.is_recent or kept.at_risk + kept.population + abs(kept.net_migration) > 0
