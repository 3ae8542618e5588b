{{ config(materialized='table') }}
-- Some of the survivors emigrate at a rate. Counted migrants then arrive or leave.
-- Method: 2014 National Projections, "Foreign-Born Emigration Rates" and "Net International Migration", M in equation 1.
select
    *,
    survivors * emigration_rate as emigrants_by_rate,
    immigrants + net_migrants - counted_emigrants as counted_net,
    counted_net - emigrants_by_rate as net_migration,
    0e0 as moved_in,
    0e0 as moved_out,
    0e0 as replacements
from deaths
