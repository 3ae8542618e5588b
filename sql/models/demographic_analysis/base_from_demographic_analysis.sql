select estimate.*
from {{ ref('da_reference_population') }} as estimate
inner join {{ source('input', 'settings') }} as settings on estimate.scenario = settings.scenario
where settings.base_method = 'demographic_analysis'
