-- The years that get rates: all projected years, but while factors are on trial only those up to the last observed.
select calendar.*
from {{ ref('calendar') }} as calendar
cross join (
    select if(bool_and(is_settled), null, max(year)) as last_year from {{ ref('solved_levels') }}
) as on_trial
where calendar.year <= coalesce(on_trial.last_year, calendar.year)
