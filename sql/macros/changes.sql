{#
The rows of `given` (series_id, scenario, year, sex, age, ...) as a scenario's changes leave them:
years after a hold repeat the held year, and each row gains the `multiplier`, `tilt`, `level` and
`level_change_id` that apply to it. A tilt multiplies gains and divides losses.
`hits` pairs each series_id with its change_ids.
#}
{% macro with_changes(given, hits) -%}
with paths as (
    select hits.series_id, paths.*
    from {{ hits }} as hits
    inner join {{ ref('change_paths') }} as paths
        on hits.scenario = paths.scenario and hits.change_id = paths.change_id
),

holds as (
    select series_id, cast(min(value) as integer) as held_year, max(year) as last_year
    from paths
    where action = 'hold'
    group by series_id
),

held as (
    select given.* from {{ given }} as given
    left join holds on given.series_id = holds.series_id
    where holds.held_year is null or given.year <= holds.held_year or given.year > holds.last_year
    union all
    select given.* replace (cast(unnest(range(holds.held_year + 1, holds.last_year + 1)) as integer) as year)
    from {{ given }} as given
    inner join holds on given.series_id = holds.series_id and given.year = holds.held_year
),

effects as (
    select
        held.series_id, held.year, held.sex, held.age,
        product(paths.value) filter (paths.action = 'multiply') as multiplier,
        product(paths.value) filter (paths.action = 'tilt') as tilt,
        arg_max(paths.value, paths.change_id) filter (paths.action = 'level') as level,
        max(paths.change_id) filter (paths.action = 'level') as level_change_id
    from held
    inner join paths on held.series_id = paths.series_id and held.year = paths.year
    where (paths.sex is null or paths.sex = held.sex) and {{ within_ages('held.age', 'paths') }}
    group by held.series_id, held.year, held.sex, held.age
)

select
    held.*, coalesce(effects.multiplier, 1) as multiplier, coalesce(effects.tilt, 1) as tilt,
    effects.level, effects.level_change_id
from held
left join effects on {{ same(['series_id', 'year', 'sex', 'age'], 'held', 'effects') }}
{%- endmacro %}

{#
The same for `rates` by rate group, which take the names that `members` gives them. Where there are observed
events, `at_level` first replaces the rates' columns, given their `factor`.
#}
{% macro rates_with_changes(rates, members, at_level=none) -%}
{%- set levelled = at_level and uses('fed.event_figures') -%}
with series as (
    select *, row_number() over (order by scenario, rate_group) as series_id
    from (select distinct scenario, rate_group, source_group, change_ids{{ ', level_id' if levelled }} from {{ members }})
        as rate_groups
),

series_hits as (select series_id, scenario, unnest(change_ids) as change_id from series),

series_rates as (
    select series.series_id, rates.* replace (series.rate_group as rate_group{{ ', ' ~ at_level if levelled }})
    from series
    inner join {{ rates }} as rates
        on series.scenario = rates.scenario and series.source_group = rates.rate_group
    {%- if levelled %}
    inner join (
        select series.series_id, calendar.year, coalesce(levels.factor, 1) as factor
        from series
        inner join {{ ref('levelled_years') }} as calendar on series.scenario = calendar.scenario
        left join {{ ref('level_factors') }} as levels on series.level_id = levels.level_id and calendar.year = levels.year
    ) as levels on series.series_id = levels.series_id and rates.year = levels.year
    {%- endif %}
)

select * from ({{ with_changes('series_rates', 'series_hits') }}) as changed
{%- endmacro %}
