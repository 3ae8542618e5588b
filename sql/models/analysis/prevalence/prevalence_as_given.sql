select * replace ({{ universe_of('given') }} as universe) from {{ source('input', 'prevalence') }} as given
