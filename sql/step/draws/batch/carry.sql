-- What a period passes on: the people whom the next one needs (measure 0), and then its totals. A total is by
-- area, known by its first stratum, and by band of age, known by its first age.
with areas as (
    select stratum_id, min(stratum_id) over (partition by area) as area_id from strata
),

totals as (
    select
        areas.area_id,
        case
            {%- for first_age in [85, 65, 18, 15, 5] %}
            when closing.age >= {{ first_age }} then {{ first_age }}
            {%- endfor %}
            else 0
        end as age,
        {%- for measure in drawn_measures().split() %}
        sum(closing.{{ measure }}) as {{ measure }},
        {%- endfor %}
    from closing
    inner join areas using (stratum_id)
    group by all
)

select
    this_year as year,
    this_quarter as quarter,
    0 as measure,
    stratum_id,
    sex,
    age,
    {%- for column in carried %}
    {{ column }},
    {%- endfor %}
    population
from closing
{%- for measure in drawn_measures().split() %}
union all
select
    this_year as year,
    this_quarter as quarter,
    {{ loop.index }} as measure,
    area_id as stratum_id,
    {{ as_sex("'female'") }},
    age,
    {%- for column in carried %}
    0 as {{ column }},
    {%- endfor %}
    {{ measure }} as population
from totals
{%- endfor %}
