-- Each area has its share of those who moved, and each group's movers all arrive somewhere.
with moved as (
    select
        {{ as_text(['scenario', 'area', 'race', 'origin', 'nativity', 'sex']) }},
        year,
        age,
        moved_in,
        moved_out
    from {{ source('projection', 'ledger') }}
    where cast(scenario as varchar) in (select balanced.scenario from {{ ref('balanced_scenarios') }} as balanced)
),

by_area as (
    select
        scenario, year, area, sex, age,
        sum(moved_in) as arrived,
        sum(sum(moved_out)) over (partition by scenario, year, sex, age) as movers
    from moved
    group by scenario, year, area, sex, age
)

select concat({{ described(['scenario', 'area', 'year', 'sex', 'age']) }}, ': arrivals differ from its share of the movers')
    as problem
from by_area
left join {{ ref('area_shares') }} as shares using (scenario, year, area, sex, age)
where {{ differs('arrived', 'movers * coalesce(shares.share, 0)') }}
union all
select concat({{ described(['scenario', 'race', 'origin', 'nativity', 'year']) }}, ': movers changed group on the way') as problem
from moved
group by scenario, race, origin, nativity, year
having {{ differs('sum(moved_in)', 'sum(moved_out)') }}
