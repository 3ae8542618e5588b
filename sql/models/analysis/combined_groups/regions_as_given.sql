select * from {{ source('input', 'regions') }}
