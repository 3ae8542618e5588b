-- The population's groups: each combination of area, race and origin that the counts name, by nativity.
with named as (
    select distinct * from {{ ref('named_groups') }}
),

labels as (
    select
        scenario,
        coalesce(list(distinct area) filter (area is not null), ['all']) as areas,
        coalesce(list(distinct race) filter (race is not null), ['all']) as races,
        coalesce(list(distinct origin) filter (origin is not null), ['all']) as origins,
        -- Births are native, so natives exist wherever nativity is used.
        case
            when bool_or(nativity = 'foreign' or by_tenure) then ['foreign', 'native']
            when bool_or(nativity = 'native') then ['native']
            else ['all']
        end as nativities
    from named
    group by scenario
),

-- A dimension that no table uses reads `all`; a null that remains is one that this row leaves out.
patterns as (
    select distinct
        named.scenario,
        if(labels.areas = ['all'], 'all', named.area) as area,
        if(labels.races = ['all'], 'all', named.race) as race,
        if(labels.origins = ['all'], 'all', named.origin) as origin,
        cast(null as varchar) as nativity,
        named.everywhere
    from named
    inner join labels on named.scenario = labels.scenario
),

complete as (
    select distinct
        scenario,
        area,
        race,
        origin,
        nativity,
        true as is_found
    from patterns
    where area is not null and race is not null and origin is not null
),

placed as (
    select distinct
        scenario,
        area,
        race,
        origin
    from ({{ matching('patterns', 'complete', ['is_found']) }}) as matched
    where not everywhere
),

-- A pattern that no complete row matches stands for every label of what it leaves out.
unplaced as (
    select
        patterns.scenario,
        if(patterns.area is null, labels.areas, [patterns.area]) as areas,
        if(patterns.race is null, labels.races, [patterns.race]) as races,
        if(patterns.origin is null, labels.origins, [patterns.origin]) as origins
    from patterns
    inner join labels on patterns.scenario = labels.scenario
    left join placed on {{ same(['scenario', 'area', 'race', 'origin'], 'patterns', 'placed') }}
    where patterns.everywhere or placed.scenario is null
),

combinations as (
    select
        scenario,
        area,
        race,
        origin
    from complete
    union
    select
        unplaced.scenario,
        areas.area,
        races.race,
        origins.origin
    from unplaced
    cross join unnest(unplaced.areas) as areas (area)
    cross join unnest(unplaced.races) as races (race)
    cross join unnest(unplaced.origins) as origins (origin)
),

by_nativity as (
    select
        combinations.*,
        unnest(labels.nativities) as nativity
    from combinations
    inner join (select scenario, nativities from labels) as labels on combinations.scenario = labels.scenario
)

select
    cast(row_number() over (order by scenario, area, race, origin, nativity) as integer) as group_id,
    scenario,
    area,
    race,
    origin,
    nativity
from by_nativity
order by group_id
