{# A standard normal deviate that depends only on the text `key`: Box-Muller, on the halves of its MD5 digest. #}
{% macro standard_normal(key) -%}
sqrt(-2 * ln((md5_number_lower({{ key }}) + 0.5e0) / pow(2, 64))) * cos(2 * pi() * md5_number_upper({{ key }}) / pow(2, 64))
{%- endmacro %}

{# Likewise a logistic deviate, with a standard deviation of 1. Its tails are heavier, as are those of areas' errors. #}
{% macro standard_logistic(key) -%}
(ln((md5_number_lower({{ key }}) // 4096 + 0.5e0) / (pow(2, 52) - md5_number_lower({{ key }}) // 4096 - 0.5e0)) * sqrt(3) / pi())
{%- endmacro %}
