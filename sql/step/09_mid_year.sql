{{ config(materialized='view') }}
-- The people who can be parents: the mean of those of each age at the start and at the end. A cell has a row for each half.
select stratum_id, sex, age, population / 2 as people from last_year
union all
select stratum_id, sex, age, population / 2 as people from year_end
