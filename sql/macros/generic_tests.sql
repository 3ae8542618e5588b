{# Audits that a model asks for in its YAML. Like all audits, they return one `problem` for each fault. #}

{% macro test_unique_grain(model, key) -%}
select concat('{{ model }} has ', count(*), ' rows for ', {{ described(key) }}) as problem
from {{ model }}
{%- if 'age' in key %}
{%- set run = 'hash(' ~ listed(key | reject('equalto', 'age') | list + ['age // 62']) ~ ')' %}
-- Each age in a run of them sets one bit, so a repeat shows without holding every row in memory.
where {{ run }} in (
    select {{ run }} from {{ model }}
    group by all
    having count(*) > coalesce(bit_count(bit_or(1::bigint << cast(abs(age) % 62 as integer))), 0)
)
{%- endif %}
group by {{ listed(key) }}
having count(*) > 1
{%- endmacro %}

{# `signed` columns may be negative, and `optional` ones null. #}
{% macro test_finite_and_non_negative(model, columns, signed=[], optional=[]) -%}
select concat('{{ model }} has a negative, missing or infinite value in ', cast(faulty as varchar)) as problem
from {{ model }} as faulty
where
    {%- for column in columns + signed + optional %}
    {{ 'or ' if not loop.first }}not coalesce(
        isfinite({{ column }}){{ ' and ' ~ column ~ ' >= 0' if column not in signed }}, {{ column in optional }}
    )
    {%- endfor %}
{%- endmacro %}

{% macro test_shares_sum_to_one(model, key, share='share') -%}
select concat('{{ model }}: the shares sum to ', sum({{ share }}), ' for ', {{ described(key) }}) as problem
from {{ model }}
group by {{ listed(key) }}
having not coalesce(abs(sum({{ share }}) - 1) < 1e-9, false)
{%- endmacro %}

{# Heads an audit that can find nothing unless the study gives one of these input tables, and saves running it. #}
{% macro only_with(tables) -%}
{%- set given = [] %}
{%- for table in tables %}
{%- do source('input', table) %}{# A mistyped name is an error. #}
{%- if uses('tables.' ~ table) %}{% do given.append(table) %}{% endif %}
{%- endfor %}
{{- config(enabled=given | length > 0) }}
{%- endmacro %}
