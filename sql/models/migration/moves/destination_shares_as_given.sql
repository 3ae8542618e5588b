select * from {{ source('input', 'destination_shares') }}
