select * from {{ source('input', 'observed_events') }}
