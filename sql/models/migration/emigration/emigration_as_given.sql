select * from {{ source('input', 'emigration_rates') }}
