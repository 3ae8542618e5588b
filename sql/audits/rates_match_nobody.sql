{{ config(severity='warn') }}
select distinct
    concat(
        source_file, ', row ', source_row, ': nobody in the population is ', labels, ', so those rates are not used.'
    ) as problem
from ({{ unmatched_rate_patterns() }}) as unmatched
