{{ config(severity='warn') }}
select distinct
    concat(
        'Scenario ', scenario, ', change ', level_change_id, ': the level has the other sign from the flows'' total, so every ',
        'gain becomes a loss and every loss a gain. To keep their pattern, give the scenario a table of its own.'
    ) as problem
from {{ ref('migration_factors') }}
where level_change_id is not null and factor < 0
