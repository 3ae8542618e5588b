{# Each row of `rows`, once for every series that uses it: a row with no variant serves them all. #}
{% macro da_chosen(rows, component) -%}
select names.series, offered.*
from {{ rows }} as offered
inner join {{ ref('da_series_names') }} as names on offered.scenario = names.scenario
left join {{ ref('da_choices') }} as choices
    on names.scenario = choices.scenario and names.series = choices.series and choices.component = {{ component }}
where coalesce(offered.variant = choices.variant, offered.variant is null) and choices.variant is distinct from 'none'
{%- endmacro %}

{# A race as the estimate has it: the one that the study names, or `not_` that one. Needs `settings` in scope. #}
{% macro da_race(race) -%}
if({{ race }} != settings.demographic_analysis_race, 'not_' || settings.demographic_analysis_race, {{ race }})
{%- endmacro %}

{# Whether `row` has every label that `pattern` names. #}
{% macro da_has_labels(row, pattern, labels=['sex', 'race', 'origin']) -%}
{%- for label in labels -%}
{{ ' and ' if not loop.first }}({{ pattern }}.{{ label }} is null or {{ pattern }}.{{ label }} = {{ row }}.{{ label }})
{%- endfor -%}
{%- endmacro %}

{#
Shares the births in `parents` that lack either parent's `label` among the complete couples of the same
year and area, keeping what is known of the other parent. Births with no such couple stay as they are.
#}
{% macro da_imputed(parents, label) -%}
{%- set pair = ['mother_' ~ label, 'father_' ~ label] -%}
with numbered as (select *, row_number() over () as row_id from {{ parents }}),

donors as (
    select scenario, year, area, {{ listed(pair) }}, sum(births) as births
    from {{ parents }}
    where {{ pair[0] }} is not null and {{ pair[1] }} is not null and births > 0
    group by all
)

select
    numbered.* exclude (row_id) replace (
        {%- for parent in pair %}
        coalesce(numbered.{{ parent }}, donors.{{ parent }}) as {{ parent }},
        {%- endfor %}
        numbered.births * coalesce(donors.births / sum(donors.births) over (partition by numbered.row_id), 1) as births
    )
from numbered
left join donors
    on
        {{ same(['scenario', 'year', 'area'], 'numbered', 'donors') }}
        and {{ da_has_labels('donors', 'numbered', pair) }}
{%- endmacro %}
