-- A count for all areas together, each region and each area, with years across the top.
-- Grain: scenario, place, and the line if there is one.
with lines as (
    select
        counts.scenario,
        places.level,
        places.place,
        {% if line %}counts.{{ line }} as line,{% endif %}
        {% if order %}min(counts.{{ order }}) as line_order,{% endif %}
        {% for year in years %}
            sum(counts.{{ count }}) filter (counts.year = {{ year }}) as in_{{ year }},
        {% endfor %}
    from ({{ rows }}) as counts
    inner join temp.places as places on counts.scenario = places.scenario and counts.area = places.area
    where counts.year in ({{ years | join(", ") }})
    group by all
)

select
    lines.* exclude (level{% if order %}, line_order{% endif %}),
    lines.in_{{ years[-1] }} - lines.in_{{ years[0] }} as change,
    change / nullif(lines.in_{{ years[0] }}, 0) as growth,
    lines.level
from lines
order by
    list_position((select run.scenarios from meta.run as run), lines.scenario),
    lines.level,
    lines.place{% if order %}, lines.line_order{% elif line %}, lines.line{% endif %}
