select
    base.*,
    base.population as persons
from {{ source('input', 'base') }} as base
inner join {{ source('input', 'settings') }} as settings on base.scenario = settings.scenario
where settings.base_method = 'table'
