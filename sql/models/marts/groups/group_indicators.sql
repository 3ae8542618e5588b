-- Total fertility and life expectancy of combined groups, which cannot be added or averaged from their parts.
with combined as (
    select distinct
        combined_id,
        scenario,
        combined_area as area,
        dimension,
        label
    from {{ ref('combined_groups') }}
),

longevity as (
    select
        combined_id,
        year,
        max(e0) filter (sex = 'male') as e0_male,
        max(e0) filter (sex = 'female') as e0_female,
        max(e65) filter (sex = 'male') as e65_male,
        max(e65) filter (sex = 'female') as e65_female
    from {{ ref('combined_life_expectancy') }}
    group by all
)

select
    combined.scenario,
    longevity.year,
    combined.area,
    combined.dimension,
    combined.label,
    coalesce(fertility.tfr, 0) as tfr,
    fertility.mean_age as mean_age_of_mothers,
    longevity.e0_male,
    longevity.e0_female,
    longevity.e65_male,
    longevity.e65_female
from combined
inner join longevity on combined.combined_id = longevity.combined_id
left join {{ ref('combined_fertility') }} as fertility on {{ same(['combined_id', 'year'], 'longevity', 'fertility') }}
order by combined.scenario, longevity.year, combined.area, combined.dimension, combined.label
