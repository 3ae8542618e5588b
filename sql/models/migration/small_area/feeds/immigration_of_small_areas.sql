-- At ages where all areas together gain, the newcomers go where the first year's movers do.
select
    groups.scenario,
    'from_outside' as flow,
    'in' as direction,
    groups.area,
    groups.race,
    groups.origin,
    outside.sex,
    outside.age,
    outside.age_to,
    sum(outside.immigrants * arrivals.share) as persons,
    {{ nulls(['nativity', 'year', 'years_since_entry', 'years_since_entry_to', 'source_row']) }},
    'migration.method: small_area' as source_file
from {{ ref('small_area_arrivals') }} as arrivals
inner join {{ ref('small_area_groups') }} as groups using (group_id)
inner join {{ ref('small_area_outside') }} as outside using (scenario, sex, age)
where arrivals.is_first and outside.immigrants > 0
group by all
