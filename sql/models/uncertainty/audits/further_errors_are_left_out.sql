{{ config(severity='warn') }}
select distinct
    concat(
        'The study sets a spread, so its draws leave out the errors in the base, the jump-off levels, the age patterns and ',
        'each area, and its intervals are too narrow. To add them, set `uncertainty: {further_errors: true}`; ',
        'to leave them out with no warning, `false`.'
    ) as problem
from {{ source('input', 'settings') }}
where uncertainty_draws is not null and uncertainty_further_errors is null
