{#
Splits each closed age group of `grouped` into single years that add up to its `value`; single ages
and open groups pass through. The running total follows a monotone cubic (Fritsch and Butland), so
the ages join smoothly and none changes sign. `series` tells one run of ages from another.
#}
{% macro split_age_groups(grouped, series, value) -%}
select {{ listed(series) }}, age, age_to, {{ value }}, source_file, source_row
from {{ grouped }}
where age_to is null or age_to = age
union all
select
    {{ listed(series) }},
    age + step as age,
    age + step as age_to,
    {{ cubic_total('(step + 1) / width') }} - {{ cubic_total('step / width') }} as {{ value }},
    source_file,
    source_row
from (
    select
        *,
        if(level * level_before > 0, 2 * level * level_before / (level + level_before), 0) as first_slope,
        if(level * level_after > 0, 2 * level * level_after / (level + level_after), 0) as last_slope,
        cast(unnest(range(width)) as integer) as step
    from (
        select
            *,
            age_to - age + 1 as width,
            {{ value }} / width as level,
            coalesce(lag(level) over by_age, level) as level_before,
            coalesce(lead(level) over by_age, level) as level_after
        from {{ grouped }} as grouped
        where
            age_to is not null
            and grouped.source_file in (select wide.source_file from {{ grouped }} as wide where wide.age_to > wide.age)
        window by_age as (partition by {{ listed(series) }} order by age)
    ) as levels
    where width > 1
) as slopes
{%- endmacro %}

{# The part of a group that lies in its first `part`, from 0 to 1. #}
{% macro cubic_total(part) -%}
width * (
    level * (3 - 2 * {{ part }}) * pow({{ part }}, 2)
    + first_slope * {{ part }} * pow(1 - {{ part }}, 2)
    - last_slope * pow({{ part }}, 2) * (1 - {{ part }})
)
{%- endmacro %}

{# The same for a rate: the single ages of a group average to its rate. #}
{% macro split_rates(grouped, series, rate) -%}
with summed as (
    select
        {{ listed(series) }}, age, age_to, source_file, source_row,
        {{ rate }} * coalesce(age_to - age + 1, 1) as total
    from {{ grouped }}
)

select {{ listed(series) }}, age, age_to, greatest(total, 0) as {{ rate }}, source_file, source_row
from ({{ split_age_groups('summed', series, 'total') }}) as single_ages
{%- endmacro %}
