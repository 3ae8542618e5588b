select
    *,
    if(direction = 'out', -migrants, migrants) as persons
from {{ source('input', 'da_migration') }}
