{# One integer for an id, a sex and an age. Audits and models that match millions of cells join on it, for speed. #}
{% macro cell_number(id, sex, age) -%}
cast(({{ id }} * 2 + if({{ sex }} = 'male', 1, 0)) * 160 + {{ age }} as integer)
{%- endmacro %}

{% macro cell_in_words(cell) -%}
concat(if({{ cell }} // 160 % 2 = 1, 'male', 'female'), ', age ', {{ cell }} % 160)
{%- endmacro %}

{# In a select list, the id, sex and age that a cell's number was made from. #}
{% macro cell_parts(cell, id) -%}
{{ cell }} // 320 as {{ id }}, if({{ cell }} // 160 % 2 = 1, 'male', 'female') as sex, {{ cell }} % 160 as age
{%- endmacro %}
