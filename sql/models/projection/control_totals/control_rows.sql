-- The control totals in the study's own dimensions. One that the study lacks is added up, as are ages past its last.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
{% set people = ['scenario', 'turn'] + dimensions + ['sex', 'age', 'age_to'] %}
with used as (
    {{ dimensions_in_use() }}
),

restated as (
    select
        totals.scenario,
        dense_rank() over (
            partition by totals.scenario
            order by
                {% for name in dimensions + ['sex', 'age'] %}
                totals.{{ name }} is null,
                {% endfor %}
                totals.source_file
        ) - 1 as turn,
        {% for name in dimensions %}
        if(used.{{ name }}, totals.{{ name }}, null) as {{ name }},
        {% endfor %}
        totals.sex,
        least(coalesce(totals.age, 0), limits.top_age) as age,
        least(totals.age_to, limits.top_age) as age_to,
        totals.year,
        totals.population,
        totals.source_file,
        totals.source_row
    from {{ source('input', 'control_totals') }} as totals
    inner join used on totals.scenario = used.scenario
    inner join {{ ref('age_limits') }} as limits on totals.scenario = limits.scenario
    inner join {{ source('input', 'settings') }} as settings on totals.scenario = settings.scenario
    where totals.year > settings.base_year
)

select
    cast(dense_rank() over (order by {{ listed(people) }}) as integer) as control_id,
    {{ listed(people) }},
    year,
    sum(population) as population,
    min(source_file) as source_file,
    min(source_row) as source_row
from restated
group by {{ listed(people) }}, year
