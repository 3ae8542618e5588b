with counts as (
    select * from {{ ref('da_census_counts') }}
),

levels as (
    select
        scenario,
        year,
        min(source_file) as source_file,
        is_finest,
        sum(census) as census
    from counts
    group by scenario, year, left_out, is_finest
)

select distinct
    concat(
        counts.source_file, ', row ', counts.source_row, ': the estimate is for ', settings.base_year, ', not ',
        counts.year, '. Correct the year, or give that census an `estimate` of its own.'
    ) as problem
from counts
inner join {{ source('input', 'settings') }} as settings on counts.scenario = settings.scenario
where counts.estimate is null and counts.year != settings.base_year
union all
select distinct
    concat(
        counts.source_file, ', row ', counts.source_row, ': the estimate does not cover ',
        coalesce(nullif({{ described(['sex', 'race', 'origin'], 'counts') }}, '') || ', ', ''), 'ages ', counts.age,
        coalesce(' to ' || counts.age_to, ' and over'), '. Use the same labels, or leave the row out with `where`.'
    ) as problem
from counts
where
    counts.is_finest
    and counts.estimate is null
    and not exists (
        select 1 from {{ ref('demographic_analysis') }} as cells
        where
            counts.scenario = cells.scenario
            and counts.age_to is not distinct from cells.age_to
            and counts.race in ('all', cells.race)
            and counts.origin in ('all', cells.origin)
    )
union all
select distinct
    format(
        '{} counts {:,.0f} people in {}, but the more detailed rows of {} count {:,.0f}. Make them agree, or keep one.',
        broad.source_file, broad.census, broad.year, finest.source_file, finest.census
    ) as problem
from levels as broad
inner join levels as finest on broad.scenario = finest.scenario and broad.year = finest.year and finest.is_finest
where abs(broad.census - finest.census) > 0.5 + 1e-5 * finest.census
union all
select distinct
    concat(
        string_agg(distinct source_file, ' and ' order by source_file), ' count the same people in ', year,
        '. Keep one.'
    ) as problem
from counts
where is_finest
group by scenario, year, sex, race, origin, age
having count(distinct source_file) > 1
