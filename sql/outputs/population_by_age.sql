-- The population by sex with ages across the top, for a workbook that has no room for every cell.
-- Grain: scenario, year, area, sex.
select
    scenario,
    year,
    area,
    sex,
    sum(population) as population,
    {% for age in range(last_age + 1) %}
        coalesce(sum(population) filter (where age = {{ age }}), 0) as age_{{ age }}{{ "," if not loop.last }}
    {% endfor %}
from ({{ rows }})
group by all
order by all
