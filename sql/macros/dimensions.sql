{# Each scenario, with whether its population is divided by area, race, origin and nativity. #}
{% macro dimensions_in_use() -%}
select
    scenario
    {%- for name in ['area', 'race', 'origin', 'nativity'] %},
    bool_or({{ name }} != 'all') as {{ name }}
    {%- endfor %}
from {{ ref('groups') }}
group by scenario
{%- endmacro %}

{# Each scenario's labels for migrants from abroad and for citizens. Both are `all` if it has no nativity. #}
{% macro nativities_in_use() -%}
select scenario, min(nativity) as of_immigrants, max(nativity) as of_citizens
from {{ ref('groups') }}
group by scenario
{%- endmacro %}
