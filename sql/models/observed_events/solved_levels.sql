-- The first guess for each projected year that has happened: the rates and flows as they stand.
-- Trials then replace it with refined_levels until every row is settled.
-- Grain: slice_id, year.
select
    slice_id,
    scenario,
    component,
    year,
    observed,
    1e0 as factor,
    0e0 as persons,
    cast(null as double) as expected,
    cast(null as double) as arrivals,
    cast(null as double) as reached,
    0 as trials,
    false as is_met,
    false as is_settled
from {{ ref('event_totals') }}
where is_projected
