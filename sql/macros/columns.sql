{# The columns that a feeder leaves blank. #}
{% macro nulls(columns) -%}
{%- for column in columns -%}
{{ ', ' if not loop.first }}null as {{ column }}
{%- endfor -%}
{%- endmacro %}

{# `left.a = right.a and left.b = right.b ...`, with a null equal to a null. #}
{% macro same(columns, left, right) -%}
{%- for column in columns -%}
{{ ' and ' if not loop.first }}{{ left }}.{{ column }} is not distinct from {{ right }}.{{ column }}
{%- endfor -%}
{%- endmacro %}

{# `a, b, c`, or `relation.a, relation.b, relation.c`. #}
{% macro listed(columns, relation=none) -%}
{%- for column in columns -%}
{{ ', ' if not loop.first }}{{ relation ~ '.' if relation }}{{ column }}
{%- endfor -%}
{%- endmacro %}

{# The ledger's labels are enums, which some BI drivers cannot read; the marts hold plain text. #}
{% macro as_text(columns) -%}
{%- for column in columns -%}
{{ ', ' if not loop.first }}cast({{ column }} as varchar) as {{ column }}
{%- endfor -%}
{%- endmacro %}
