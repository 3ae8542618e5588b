{{ only_with(['published']) }}
select distinct
    concat(source_file, ', row ', source_row, ': role is ''', role, '''. Write input or check.') as problem
from {{ source('input', 'published') }}
where role not in ('input', 'check')
