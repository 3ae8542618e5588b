-- Each rate runs in a line between its given years, and is held beyond them.
{% set series = ['measure', 'universe', 'area', 'race', 'origin', 'nativity', 'sex', 'age', 'age_to'] %}
with given as (
    select
        *,
        dense_rank() over (order by scenario, {{ listed(series) }}, year is null) as series_id,
        min(source_file) over one_series as first_file,
        arg_min(source_row, (source_file, source_row)) over one_series as first_row
    from {{ ref('prevalence_rows') }}
    window one_series as (partition by scenario, {{ listed(series) }}, year is null)
),

years as (
    {{ population_years() }}
)

{{ interpolate('given', ['series_id'], series + ['first_file', 'first_row'], 'rate', 'years') }}
