{# A standard normal deviate that depends only on the text `key`: Box-Muller, on the halves of its MD5 digest. #}
{% macro standard_normal(key) -%}
sqrt(-2 * ln((md5_number_lower({{ key }}) + 0.5e0) / pow(2, 64))) * cos(2 * pi() * md5_number_upper({{ key }}) / pow(2, 64))
{%- endmacro %}
