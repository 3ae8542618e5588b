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
    {%- for measure, ages in [('population', 'true'), ('under_15', 'age < 15'), ('aged_65_and_over', 'age >= 65')] %}
    select
        files.source_file,
        files.first_year,
        '{{ measure }}' as measure,
        {{ 1.25 if loop.first else 2 }} as most_ratio,
        avg(given.{{ measure }}) as theirs,
        any_value(base.population) as ours
    from files
    inner join given on files.scenario = given.scenario and files.first_year = given.year
    inner join (select scenario, sum(population) as population from {{ ref('base_population') }} where {{ ages }} group by all)
        as base on files.scenario = base.scenario
    group by files.scenario, files.source_file, files.first_year
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    concat(
        wanted.source_file, ' has no draw ', min((wanted.draw, wanted.year))[1], ' in ', min((wanted.draw, wanted.year))[2],
        '. It needs at least as many draws as this study, and every year from the first projected one to its own last.'
    ) as problem
from wanted
anti join given on {{ same(['scenario', 'draw', 'year'], 'wanted', 'given') }}
group by wanted.scenario, wanted.source_file
union
select
    format(
        '{}: {} is about {:,.0f} in {}, but the base has {:,.0f}. Give counts, of the same people as the study has.',
        source_file, measure, theirs, first_year, ours
    ) as problem
from sizes
where not theirs between ours / most_ratio and ours * most_ratio
union
select
    concat(source_file, ', row ', min(source_row), ': under_15 and aged_65_and_over add up to more than population.') as problem
from given
where coalesce(under_15, 0) + coalesce(aged_65_and_over, 0) > population
group by source_file
{%- for measure in ['under_15', 'aged_65_and_over'] %}
union
select
    concat(
        min(source_file), ', row ', min(source_row) filter ({{ measure }} is null),
        ': {{ measure }} is blank. Give it in every row, or in none.'
    ) as problem
from given
group by scenario
having count({{ measure }}) between 1 and count(*) - 1
{%- endfor %}
union
select
    concat(source_file, ' gives parent_draws, but the scenario ', scenario, ' has no control_totals. Give it the parent''s too.')
        as problem
from files
where scenario not in (select totals.scenario from {{ source('input', 'control_totals') }} as totals)
