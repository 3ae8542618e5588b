with summed as (
    select
        scenario,
        year,
        area,
        sex,
        race,
        origin,
        nativity,
        age,
        sum(population) as population
    from {{ source('projection', 'ledger') }}
    group by all
    order by all
)

select
    * replace ({{ as_text(['scenario', 'area', 'sex', 'race', 'origin', 'nativity']) }})
from summed
