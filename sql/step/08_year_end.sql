{{ config(materialized='view') }}
-- The people who are here at the end of the year, before its births are added.
select
    *,
    greatest(opening - deaths + net_migration, 0) as population
from migration
