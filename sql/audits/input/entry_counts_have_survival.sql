select distinct
    concat(
        source_file, ', row ', min(source_row), ': entry_survival must give these people one ratio above 0 for each ',
        'year since their entry. It may name only the columns that this table has.'
    ) as problem
from {{ ref('entry_cohorts') }}
where not coalesce(share_surviving, 0) > 0
group by scenario, source_file
