{# Whether any scenario has this setting or `tables.NAME`. #}
{% macro uses(path) -%}
{{ 'yes' if path in var('uses', []) }}
{%- endmacro %}

{# The ledger's column that rates were applied to: under inflation-deflation, that of the true population. #}
{% macro stepped(column) -%}
{{ 'true_' if uses('inflation_deflation.enabled') }}{{ column }}
{%- endmacro %}

{% macro periods_in_year() -%}
{{ 4 if uses('quarterly') else 1 }}
{%- endmacro %}

{# Sex as the ledger holds it: an enum, which joins faster than text. #}
{% macro as_sex(value='sex') -%}
cast({{ value }} as enum('female', 'male')) as sex
{%- endmacro %}

{# Whether a row of migration_factors is an outflow that leaves open its years since entry or its nativity. #}
{% macro is_pooled_outflow() -%}
leaves_open != 'nothing' and (direction = 'out' or persons < 0)
{%- endmacro %}

{# A year's probability of leaving, as the share of a quarter's survivors: the rate applied at mid-quarter. #}
{% macro quarterly_emigration(rate) -%}
least(1 / (0.5 + 4 / abs(ln(1 - {{ rate }}))), 1)
{%- endmacro %}

{# The totals that are kept of a draw, in the order of their numbers. #}
{% macro drawn_measures() -%}
population births deaths net_migration
{%- endmacro %}

{% macro at_year_end() -%}
{{ 'this_quarter = 4' if uses('quarterly') else 'true' }}
{%- endmacro %}
