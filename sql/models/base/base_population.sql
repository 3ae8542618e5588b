-- The population on the base date, as the step reads it.
select
    strata.scenario,
    strata.area,
    cells.sex,
    strata.race,
    strata.origin,
    strata.nativity,
    strata.years_since_entry,
    cells.age,
    cells.population,
    strata.stratum_id,
    strata.group_id
from {{ ref('base_cells') }} as cells
inner join {{ ref('strata') }} as strata on cells.stratum_id = strata.stratum_id
