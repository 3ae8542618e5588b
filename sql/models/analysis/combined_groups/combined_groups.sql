-- The combined groups that each group belongs to: everyone, and each label of a dimension that the study uses.
-- They are formed within each area, over all areas if there are several, and over each named region.
with labelled as (
    select
        group_id,
        scenario,
        area,
        race,
        origin,
        nativity,
        count(distinct area) over (partition by scenario) > 1 as has_areas,
        bool_or(race != 'all') over (partition by scenario) as has_race,
        bool_or(origin != 'all') over (partition by scenario) as has_origin,
        bool_or(nativity != 'all') over (partition by scenario) as has_nativity
    from {{ ref('groups') }}
),

by_dimension as (
    {% for dimension, label, is_used in [
        ('all', "'all'", 'true'),
        ('race', 'race', 'has_race'),
        ('origin', 'origin', 'has_origin'),
        ('nativity', 'nativity', 'has_nativity'),
        ('race_and_origin', "race || ', ' || origin", 'has_race and has_origin'),
    ] %}
    select
        *,
        '{{ dimension }}' as dimension,
        {{ label }} as label
    from labelled
    where {{ is_used }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

placed as (
    select
        *,
        area as combined_area,
        false as spans_areas,
        false as is_region
    from by_dimension
    union all
    select
        *,
        'all' as combined_area,
        true as spans_areas,
        false as is_region
    from by_dimension
    where has_areas
    {% if uses('fed.named_regions') %}
    union all
    select
        by_dimension.*,
        regions.region as combined_area,
        true as spans_areas,
        true as is_region
    from by_dimension
    inner join {{ ref('named_regions') }} as regions on {{ same(['scenario', 'area'], 'by_dimension', 'regions') }}
    {% endif %}
)

select
    cast(dense_rank() over (order by is_region, scenario, combined_area, dimension, label) as integer) as combined_id,
    scenario,
    combined_area,
    dimension,
    label,
    spans_areas,
    is_region,
    group_id,
    area,
    race,
    origin,
    nativity
from placed
-- An area that the study itself calls `all` is part of the whole, and has no row of its own.
where spans_areas or not (has_areas and area = 'all')
