{{ config(materialized='view') }}
-- The sets of people who share their rates: one for each scenario, area, race, origin, nativity and years since entry.
select * from {{ ref('projected_strata') }}
