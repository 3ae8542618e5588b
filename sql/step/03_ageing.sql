{{ config(materialized='view') }}
-- Everyone is a year older, and the foreign born have been here a year longer. The oldest age is an open group.
-- Method: 2014 National Projections, "Methods": the population is advanced one year of age.
select
    last_year.* replace (
        strata.next_stratum_id as stratum_id,
        least(last_year.age + 1, strata.top_age) as age
    )
from last_year
inner join strata using (stratum_id)
