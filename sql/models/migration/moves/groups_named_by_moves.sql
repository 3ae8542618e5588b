-- Movers between areas may bring any of the base's groups to any area. Those who change race or origin may form
-- any combination. No new label is named here, so that a misspelt destination is refused.
with moves as (
    {% for table in ['moves', 'movers'] %}
    select scenario, to_area, to_race, to_origin, to_nativity, years_since_entry from {{ source('input', table) }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

kinds as (
    select
        scenario,
        bool_or(coalesce(to_race, to_origin) is not null) as changes_group,
        bool_or({{ flow_of_move() }} = 'between_areas') as changes_area,
        bool_or(years_since_entry is not null) as by_tenure
    from moves
    group by scenario
),

-- Rows that leave out race or origin are margins of these.
finest as (
    select
        scenario,
        race,
        origin
    from (select distinct scenario, race, origin from {{ ref('groups_named_by_counts') }}) as named
    qualify rank() over (partition by scenario order by if(race is null, 1, 0) + if(origin is null, 1, 0)) = 1
)

select distinct
    kinds.scenario,
    null as area,
    if(kinds.changes_group, null, finest.race) as race,
    if(kinds.changes_group, null, finest.origin) as origin,
    null as nativity,
    kinds.by_tenure,
    kinds.changes_group or kinds.changes_area as everywhere
from kinds
inner join finest on kinds.scenario = finest.scenario
