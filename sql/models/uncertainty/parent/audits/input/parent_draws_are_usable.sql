with given as (
    select parent.*, settings.base_year, settings.end_year
    from {{ source('input', 'parent_draws') }} as parent
    inner join {{ source('input', 'settings') }} as settings on parent.scenario = settings.scenario
    where parent.scenario in (select numbers.scenario from {{ ref('draw_numbers') }} as numbers)
),

files as (
    select
        scenario,
        min(source_file) as source_file,
        min(year) filter (year > base_year) as first_year,
        least(max(year), max(end_year)) as last_year,
        max(base_year) as base_year
    from given
    group by scenario
),

wanted as (
    select files.*, numbers.draw, unnest(range(files.base_year + 1, greatest(files.last_year, files.base_year + 1) + 1)) as year
    from files
    inner join {{ ref('draw_numbers') }} as numbers on files.scenario = numbers.scenario
),

sizes as (
    select files.source_file, files.first_year, avg(given.population) as theirs, any_value(base.population) as ours
    from files
    inner join given on files.scenario = given.scenario and files.first_year = given.year
    inner join (select scenario, sum(population) as population from {{ ref('base_population') }} group by all) as base
        on files.scenario = base.scenario
    group by files.scenario, files.source_file, files.first_year
)

select
    concat(
        wanted.source_file, ' has no draw ', min((wanted.draw, wanted.year))[1], ' in ', min((wanted.draw, wanted.year))[2],
        '. Run the parent with at least as many draws as this study, from its base year or before.'
    ) as problem
from wanted
anti join given on {{ same(['scenario', 'draw', 'year'], 'wanted', 'given') }}
group by wanted.scenario, wanted.source_file
union
select
    format(
        '{} has about {:,.0f} people in {}, but the base has {:,.0f}. The parent must cover the same people as the study.',
        source_file, theirs, first_year, ours
    ) as problem
from sizes
where not theirs between ours / 1.25 and ours * 1.25
union
select
    concat(source_file, ', row ', min(source_row), ': under_15 and aged_65_and_over add up to more than population.') as problem
from given
where coalesce(under_15, 0) + coalesce(aged_65_and_over, 0) > population
group by source_file
union
select
    concat(source_file, ' gives parent_draws, but the scenario ', scenario, ' has no control_totals. Give it the parent''s too.')
        as problem
from files
where scenario not in (select totals.scenario from {{ source('input', 'control_totals') }} as totals)
