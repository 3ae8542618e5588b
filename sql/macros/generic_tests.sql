{# Audits that a model asks for in its YAML. Like all audits, they return one `problem` for each fault. #}

{% macro test_unique_grain(model, key) -%}
select concat('{{ model }} has ', count(*), ' rows for ', {{ described(key) }}) as problem
from {{ model }}
-- Counting hashes first takes a third of the memory.
where hash({{ listed(key) }}) in (select hash({{ listed(key) }}) from {{ model }} group by all having count(*) > 1)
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
