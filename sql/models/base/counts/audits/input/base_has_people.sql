select concat('The base of scenario ', settings.scenario, ' has no rows. Give its population by sex and age.') as problem
from {{ source('input', 'settings') }} as settings
anti join {{ ref('base_counts') }} as base on settings.scenario = base.scenario
union all
select
    concat(
        min(source_file), ', row ', min(source_row) filter (years_since_entry is null),
        ': years_since_entry is blank. Give it for all of the foreign born, or for none.'
    ) as problem
from {{ ref('base_counts') }}
where nativity = 'foreign'
group by scenario
having count(years_since_entry) not in (0, count(*))
