select * from {{ source('input', 'kid_link_race') }}
