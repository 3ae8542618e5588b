-- Every birth needs women of the mother's labels and age, and no more than one a year for each.
with births as (
    select
        *,
        concat(
            {{ described(['year', 'area', 'race', 'origin', 'nativity']) }},
            ', age ', age, ' to ' || nullif(age_to, age)
        ) as mothers
    from {{ ref('birth_history') }}
    where births is distinct from 0
),

undivided as (
    select * from {{ ref('women_history') }}
    where women is null
)

select distinct
    concat(
        births.source_file, ', row ', births.source_row, ': ',
        if(
            at_risk.women is null,
            concat(
                'the women table has no count for ', births.mothers,
                '. Add it, with every label that the births have, or leave those births out with `where`.'
            ),
            concat(
                round(births.births, 1), ' births but ', round(at_risk.women, 1), ' women for ', births.mothers,
                '. If the women are in thousands, set `times: 1000`.'
            )
        )
    ) as problem
from births -- noqa: AL04
left join ({{ women_at_risk('births') }}) as at_risk on births.birth_id = at_risk.birth_id
where
    (at_risk.women is null or births.births > at_risk.women)
    and births.scenario not in (select undivided.scenario from undivided)
union
select
    concat(
        source_file, ': women_nativity_shares has no share, or more than one, for ',
        {{ described(['area', 'race', 'origin']) }} || if(coalesce(area, race, origin) is null, '', ', '),
        'age ', min(age), '. Give each group of women one at every age from 14 to 54 that the women table has.'
    ) as problem
from undivided
group by source_file, area, race, origin
