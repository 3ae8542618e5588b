-- The later births and deaths of each area, or of all areas together where they are given with no area.
-- Figures that leave out some of the area's groups are no total, and are not scored.
-- Grain: scenario, year, area, measure.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
{% set margin = ['scenario', 'year', 'area', 'measure', 'source_file', 'shape'] %}
with used as (
    select
        scenario,
        {% for name in dimensions %}
        bool_or({{ name }} != 'all') as {{ name }},
        {% endfor %}
        if(count(distinct area) = 1, min(area), 'all') as whole
    from {{ ref('groups') }}
    group by scenario
),

given as (
    select *, unnest(['births', 'deaths']) as measure, unnest([births, deaths]) as observed
    from {{ source('input', 'later_events') }}
),

-- A dimension that the study lacks is added up. Every child is native, so births by nativity cover every group.
figures as (
    select
        given.* replace (
            if(used.area, given.area, null) as area,
            if(used.race, given.race, null) as race,
            if(used.origin, given.origin, null) as origin,
            if(used.nativity and given.measure = 'deaths', given.nativity, null) as nativity
        ),
        [given.area is null, given.race is null, given.origin is null, given.nativity is null] as shape
    from given
    inner join used on given.scenario = used.scenario
    where given.observed is not null
),

sizes as (
    select scenario, area, count(*) as group_count from {{ ref('groups') }}
    group by scenario, rollup (area)
),

covered as (
    select {{ listed(margin) }}, count(distinct group_id) as group_count
    from ({{ matching('figures', ref('groups'), ['group_id']) }}) as matched
    group by all
),

margins as (
    select {{ listed(margin) }}, sum(observed) as observed from figures
    group by all
)

-- Margins of one year count the same events.
select
    margins.scenario,
    margins.year,
    coalesce(margins.area, used.whole) as area,
    margins.measure,
    max(margins.observed) as actual
from margins
inner join covered on {{ same(margin, 'margins', 'covered') }}
inner join sizes on {{ same(['scenario', 'area', 'group_count'], 'covered', 'sizes') }}
inner join used on margins.scenario = used.scenario
group by all
