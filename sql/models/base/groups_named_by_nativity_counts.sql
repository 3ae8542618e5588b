-- Counts by nativity bring in the foreign born, but no new area, race or origin.
select distinct
    scenario,
    null as area,
    null as race,
    null as origin,
    'foreign' as nativity,
    false as by_tenure,
    false as everywhere
from {{ source('input', 'nativity_counts') }}
