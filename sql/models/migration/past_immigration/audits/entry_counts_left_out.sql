{{ only_with(['entry_counts']) }}
{{ config(severity='warn') }}
select distinct
    concat(
        source_file, ', from row ', min(source_row), ': those who entered in the year of the count or later are left ',
        'out, because that year was not over.'
    ) as problem
from {{ source('input', 'entry_counts') }}
where entry_year >= year
group by scenario, source_file
