{{ only_with(['control_totals']) }}
{{ config(severity='warn') }}
-- Totals that are more likely meant for other people, or in another unit.
with totals as (
    select * from {{ source('input', 'control_totals') }}
),

raked as (
    select
        scenario,
        sum(adjustment) as adjustment,
        sum(population) filter (year = last_year) as population
    from (select *, max(year) over (partition by scenario) as last_year from {{ ref('components') }}) as yearly
    where scenario in (select totals.scenario from totals)
    group by scenario
)

{% for dimension in ['area', 'race', 'origin', 'nativity'] %}
select
    concat(
        source_file, ': the totals are for {{ dimension }} ', min({{ dimension }}), ' alone, but the study has no ',
        '{{ dimension }}, so they are taken as totals for everyone.'
    ) as problem
from totals
where scenario not in (select groups.scenario from {{ ref('groups') }} as groups where groups.{{ dimension }} != 'all')
group by scenario, source_file
having count(distinct {{ dimension }}) filter ({{ dimension }} != 'all') = 1
union
{% endfor %}
select
    format(
        'Scenario {}: meeting the control totals {} {:,.0f} people, and leaves {:,.0f}. '
        || 'Check that they are for the same place and unit.',
        scenario, if(adjustment > 0, 'adds', 'takes away'), abs(adjustment), population
    ) as problem
from raked
where adjustment not between -population and population / 2
