{# The last year in which a scenario's `component` is known: the base year, or a later one in observed_events. #}
{% macro last_observed_year(settings, component) -%}
{%- if uses('fed.event_figures') -%}
greatest({{ settings }}.base_year, (
    select max(known.year) from {{ ref('event_totals') }} as known
    where known.scenario = {{ settings }}.scenario and known.component = {{ component }}
))
{%- else -%}
{{ settings }}.base_year
{%- endif -%}
{%- endmacro %}

{# The component whose level a change of `component` would alter. #}
{% macro levelled_component(component) -%}
if({{ component }} in ('fertility', 'mortality'), {{ component }}, 'migration')
{%- endmacro %}

{# Observed over expected events, with `prior` more of each added at the parent's level. Few events then count for little. #}
{% macro shrunk_level(observed, expected, parent, prior) -%}
coalesce(({{ observed }} + {{ prior }} * {{ parent }}) / nullif({{ expected }} + {{ prior }}, 0), {{ parent }})
{%- endmacro %}

{# Whether a row of migration_factors brings people in. The natives' own flows keep their size. #}
{% macro is_arrival(flow) -%}
({{ flow }}.direction != 'out' and {{ flow }}.persons > 0
and {{ flow }}.flow not in ('native', 'puerto_rico', 'overseas', 'observed'))
{%- endmacro %}

{# Whether a total is within `share` of what was observed, allowing for the rounding of a sum over so many people. #}
{% macro meets_observed(total, observed, population, share) -%}
coalesce(abs({{ total }} - {{ observed }}) <= {{ share }} * (1 + abs({{ observed }}) + 1e-4 * {{ population }}), false)
{%- endmacro %}

{# The start of a message about a row of event_totals, such as "events.csv, row 2: 950 births in 2024 (area north)". #}
{% macro described_events(row) -%}
concat(
    {{ row }}.source_file, ', row ', {{ row }}.source_row, ': ', format('{:,.0f} ', {{ row }}.observed),
    replace({{ row }}.measure, 'net_migration', 'net migrants'), ' in ', {{ row }}.year,
    ' (' || nullif({{ described(['area', 'race', 'origin', 'nativity'], row) }}, '') || ')'
)
{%- endmacro %}

{# The rows of `figures`, which have a `component`, with null for each dimension that the study lacks. #}
{% macro in_own_dimensions(figures) -%}
select
    figures.* replace (
        if(used.area, figures.area, null) as area,
        if(used.race, figures.race, null) as race,
        if(used.origin, figures.origin, null) as origin,
        -- Every child is native, so its mother may be of either nativity.
        if(used.nativity and figures.component != 'fertility', figures.nativity, null) as nativity
    )
from {{ figures }} as figures
inner join ({{ dimensions_in_use() }}) as used on figures.scenario = used.scenario
{%- endmacro %}
