-- Moves name labels that the population has, say each thing once, and can be stepped.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
{% set destinations = ['to_area', 'to_race', 'to_origin', 'to_nativity'] %}
with given as (
    select * from {{ source('input', 'moves') }}
    union all by name
    select * from {{ source('input', 'movers') }}
)

select problem
from ({{ unknown_labels('given', dimensions + destinations + ['from_area', 'from_race', 'from_origin', 'from_nativity']) }})
union all
select problem from ({{ unknown_labels(ref('destination_share_rows'), ['to_area', 'race', 'origin', 'nativity']) }})
union all
{% for name in dimensions %}
select
    concat(source_file, ', row ', min(source_row), ': {{ name }} and from_{{ name }} differ. Keep from_{{ name }} alone.')
        as problem
from given
where {{ name }} != from_{{ name }}
group by source_file
union all
{% endfor %}
select concat(source_file, ', row ', min(source_row), ': the rate is missing. Give 0 if nobody moves.') as problem
from {{ source('input', 'moves') }}
where rate is null
group by source_file
union all
select
    concat(source_file, ', row ', min(source_row), ': it names both a pool and a destination. Remove one.') as problem
from given
where pool is not null and not {{ is_pooled() }}
group by source_file
union all
select
    concat(
        movers.source_file, ', row ', min(movers.source_row), ': several years of movers are averaged, but ', min(movers.year),
        ' is projected. Give the future as rates in the table moves, or as a scenario''s changes.'
    ) as problem
from {{ source('input', 'movers') }} as movers
inner join {{ source('input', 'settings') }} as settings on movers.scenario = settings.scenario
where
    movers.year > settings.base_year + 1
    and movers.scenario in (
        select dated.scenario from {{ source('input', 'movers') }} as dated
        group by dated.scenario
        having count(distinct dated.year) > 1
    )
group by movers.source_file
union all
select distinct
    concat(moves.source_file, ': moves need annual steps. Remove `quarterly: true`, or the moves.') as problem
from {{ ref('move_rate_rows') }} as moves
inner join {{ source('input', 'settings') }} as settings on moves.scenario = settings.scenario
where settings.quarterly
