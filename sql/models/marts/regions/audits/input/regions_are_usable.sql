-- A region that lacked one of its areas would be too small, so each must be in the population.
select problem from ({{ unknown_labels(ref('regions_as_given'), ['area']) }})
union all
select distinct
    concat(
        source_file, ', row ', source_row, ': name one region and one area. ',
        'Every area together is always the region `all`, and needs no rows.'
    ) as problem
from {{ ref('regions_as_given') }}
where region is null or area is null
union all
select distinct
    concat(max(source_file), ': ', area, ' is already in ', region, '. Remove one of its rows.') as problem
from {{ ref('regions_as_given') }}
group by scenario, region, area
having count(*) > 1
