-- The areas of each place that the front sheets list: all areas (level 1), a region (2), or one area (3).
with areas as (
    select distinct scenario, area from marts.indicators
)

{% if has_every_area %}
    select scenario, 1 as level, 'All areas' as place, area from areas
    qualify count(*) over (partition by scenario) > 1 or area = 'all'
    union all
{% endif %}
{% if region_areas %}
    select scenario, 2 as level, region || ' (region)' as place, area from ({{ region_areas }})
    where region != 'all'
    union all
{% endif %}
select scenario, 3 as level, area as place, area from areas
qualify count(*) over (partition by scenario) > 1 or area != 'all'
