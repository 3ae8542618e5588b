{{ config(materialized='view') }}
-- The population a year ago.
-- Method: 2014 National Projections, "Methods", P(t-1) in equation 1.
select * from {{ source('projection', 'ledger') }}
where year = this_year - 1
