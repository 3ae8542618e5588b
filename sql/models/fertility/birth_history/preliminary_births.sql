-- Each preliminary total, spread over mothers like the births of the last final year before it
-- (2014 National Projections, "Fertility"), or like the births that that year's rates would give among the
-- women of the total's year (indirect standardisation: projections for 1999 to 2100, "Fertility").
with totals as (
    select
        * rename (year as total_year, births as total_births),
        row_number() over (order by scenario, year, area, race, origin, nativity) as total_id
    from {{ source('input', 'birth_totals') }}
),

final as (
    select
        *,
        row_number() over (order by scenario, year, area, race, origin, nativity, age) as final_id
    from {{ ref('final_births') }}
),

last_final_year as (
    select * from ({{ matching('totals', 'final', ['final_id', 'year']) }}) as matched
    where year < total_year
    qualify year = max(year) over (partition by total_id)
),

mothers as (
    select
        final.* exclude (final_id, source_file, source_row),
        last_final_year.total_id,
        last_final_year.total_year,
        last_final_year.total_births,
        last_final_year.source_file,
        last_final_year.source_row,
        row_number() over (order by last_final_year.total_id, final.final_id) as birth_id
    from last_final_year
    inner join final on last_final_year.final_id = final.final_id
),

expected as (
    select
        mothers.*,
        case
            when settings.fertility_spread_totals_by = 'births' or mothers.births = 0 then mothers.births
            else mothers.births / nullif(women_then.women, 0) * women_now.women
        end as expected_births
    from mothers -- noqa: AL04
    inner join {{ source('input', 'settings') }} as settings on mothers.scenario = settings.scenario
    left join ({{ women_at_risk('mothers') }}) as women_then on mothers.birth_id = women_then.birth_id
    left join ({{ women_at_risk('mothers', 'total_year') }}) as women_now on mothers.birth_id = women_now.birth_id
)

select
    scenario,
    area,
    race,
    origin,
    nativity,
    total_year as year,
    age,
    age_to,
    if(
        total_births = 0,
        0,
        total_births * expected_births / nullif(sum(expected_births) over (partition by total_id), 0)
    ) as births,
    source_file,
    source_row
from expected
