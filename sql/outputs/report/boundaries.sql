select
    boundaries.properties,
    boundaries.rings
from input.area_boundaries as boundaries
inner join temp.scenarios as scenarios on boundaries.scenario = scenarios.scenario and scenarios.position = 1
order by boundaries.source_file, boundaries.source_row
