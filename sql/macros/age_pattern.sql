{#
The unscaled weight at `age` of a pattern of childbearing with this mean and standard deviation:
a beta density from exact age 14 to 55. Divide by the sum over ages 14 to 54.
#}
{% macro childbearing_weight(age, mean, deviation) -%}
{%- set centre = '((' ~ mean ~ ' - 14) / 41)' -%}
{%- set size = '(' ~ centre ~ ' * (1 - ' ~ centre ~ ') / pow(' ~ deviation ~ ' / 41, 2) - 1)' -%}
pow(({{ age }} + 0.5 - 14) / 41 / {{ centre }}, {{ centre }} * {{ size }} - 1)
* pow((55 - {{ age }} - 0.5) / 41 / (1 - {{ centre }}), (1 - {{ centre }}) * {{ size }} - 1)
{%- endmacro %}
