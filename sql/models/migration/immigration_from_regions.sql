-- Each region's immigrants, spread by its profile, which is the same in every year.
-- Method: 2014 National Projections, "Foreign-Born Immigration Projections".
with shares as (
    select
        scenario,
        region,
        group_id,
        sex,
        age,
        persons / sum(persons) over (partition by scenario, region) as share
    from {{ ref('region_profiles') }}
    where persons > 0
),

cells as (
    select
        shares.group_id,
        regions.year,
        shares.sex,
        shares.age,
        sum(regions.immigrants * shares.share) as persons
    from {{ ref('region_immigrants') }} as regions
    inner join shares on regions.scenario = shares.scenario and regions.region = shares.region
    group by all
)

select
    groups.scenario,
    'sending_regions' as flow,
    'in' as direction,
    cells.year,
    groups.area,
    groups.race,
    groups.origin,
    groups.nativity,
    null as years_since_entry,
    null as years_since_entry_to,
    cells.sex,
    cells.age,
    cells.age as age_to,
    'the sending regions' as source_file,
    null as source_row,
    cells.persons
from cells
inner join {{ ref('groups') }} as groups on cells.group_id = groups.group_id
