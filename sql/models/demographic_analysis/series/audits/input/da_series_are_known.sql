with names as (
    select * from {{ ref('da_series_names') }}
),

named as (
    select scenario, series, source_file, source_row from {{ source('input', 'da_margins') }}
    union all
    select scenario, series, source_file, source_row from {{ source('input', 'da_net_migration') }}
)

select distinct
    concat(
        'da_series has no reference series. Set `demographic_analysis: {series: NAME}` to one of ',
        string_agg(series, ', ' order by series_order), '.'
    ) as problem
from names
group by scenario
having not bool_or(is_reference)
union all
select distinct
    concat(
        named.source_file, ', from row ', min(named.source_row), ': da_series has no series ''', named.series,
        '''. Correct the name, or leave these rows out.'
    ) as problem
from named
anti join names on named.scenario = names.scenario and named.series = names.series
where named.series is not null
group by named.scenario, named.source_file, named.series
union all
select distinct
    concat(
        string_agg(source_file, ' and ' order by source_file), ': the series ', series, ' chooses ', component,
        ' twice. Keep one row.'
    ) as problem
from {{ source('input', 'da_series') }}
group by scenario, series, component
having count(*) > 1
union all
select distinct
    concat(
        min(source_file), ': a series cannot be called ''given'', which marks earlier estimates. Rename it.'
    ) as problem
from {{ source('input', 'da_series') }}
group by series
having series = 'given'
