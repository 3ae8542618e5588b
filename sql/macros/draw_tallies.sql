{# The bands of age by which a draw is added up, numbered from 0, and the age groups that are made of them. #}
{% macro tally_band(age) -%}
{% for first_age in [5, 15, 18, 65, 85] %}{{ ' + ' if not loop.first }}if({{ age }} >= {{ first_age }}, 1, 0){% endfor %}
{%- endmacro %}

{% macro people_by_age_group(band, people) -%}
{%- for name, first, last in [
    ('under_5', 0, 0),
    ('aged_5_to_17', 1, 2),
    ('under_15', 0, 1),
    ('aged_15_to_64', 2, 3),
    ('aged_65_and_over', 4, 5),
    ('aged_85_and_over', 5, 5),
] %}
sum(if({{ band }} between {{ first }} and {{ last }}, {{ people }}, 0)) as {{ name }}{{ ',' if not loop.last }}
{%- endfor %}
{%- endmacro %}

{# The totals that are kept of a draw, in the order of their numbers. #}
{% macro drawn_measures() -%}
population births deaths net_migration
{%- endmacro %}
