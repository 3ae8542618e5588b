-- A batch's totals, with one draw in each row again: the rows of projection.draws.
{% set population = 'kept.measure = 1 and kept.quarter = ' ~ periods %}
with kept as (
    {%- for lane in range(lanes) %}
    select kept.year, kept.quarter, kept.draw + {{ lane }} as draw, kept.stratum_id, kept.age, kept.measure,
        kept.population_{{ lane }} as total
    from draws.kept
    inner join draws.numbers on kept.draw = numbers.draw and numbers.lanes_used > {{ lane }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    strata.scenario,
    kept.draw,
    kept.year,
    strata.area,
    sum(if({{ population }}, kept.total, 0)) as population,
    {%- for measure in drawn_measures().split()[1:] %}
    sum(if(kept.measure = {{ loop.index + 1 }}, kept.total, 0)) as {{ measure }},
    {%- endfor %}
    {%- for name, youngest, oldest in [
        ('under_5', 0, 4),
        ('aged_5_to_17', 5, 17),
        ('under_15', 0, 14),
        ('aged_15_to_64', 15, 64),
        ('aged_65_and_over', 65, 150),
        ('aged_85_and_over', 85, 150),
    ] %}
    sum(if({{ population }} and kept.age between {{ youngest }} and {{ oldest }}, kept.total, 0)) as {{ name }},
    {%- endfor %}
from kept
inner join {{ ref('projected_strata') }} as strata on kept.stratum_id = strata.stratum_id
group by strata.scenario, kept.draw, kept.year, strata.area
order by strata.area, kept.draw, kept.year
