-- Weights may be shares, so they are scaled up before they are held to within half a person.
with scales as (
    select
        scenario,
        region,
        1e4 / nullif(sum(persons), 0) as scale
    from {{ ref('region_profile_totals') }}
    group by scenario, region
),

{% for name, model in [('totals', ref('region_profile_totals')), ('cells', ref('region_profiles'))] %}
scaled_{{ name }} as (
    select given.* replace (given.persons * coalesce(scales.scale, 1) as persons)
    from {{ model }} as given
    inner join scales on given.scenario = scales.scenario and given.region = scales.region
){{ ',' if not loop.last }}
{% endfor %}

select distinct
    concat(
        regexp_extract(problem, '^.*?, row \d+'),
        ': the population has no such group, or the region''s other rows contradict this one. ',
        'Check its labels, or make the rows agree.'
    ) as problem
from ({{ unmet_totals('scaled_totals', ['region'], 'scaled_cells') }}) as unmet
