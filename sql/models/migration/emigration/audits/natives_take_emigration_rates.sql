{{ only_with(['emigration_rates']) }}
{{ config(severity='warn') }}
select distinct
    concat(
        rates.source_file, ': no nativity is named, so natives leave at these rates too. ',
        'For the foreign born alone, add `set: {nativity: foreign}`; to keep it so, give rows for both.'
    ) as problem
from {{ source('input', 'emigration_rates') }} as rates
semi join {{ ref('groups') }} as groups on rates.scenario = groups.scenario and groups.nativity = 'foreign'
where rates.nativity is null and rates.years_since_entry is null and rates.rate_group is null and rates.rate > 0
