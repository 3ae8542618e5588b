-- One net migrant for each slice with observed net migration, who is shared among its cells as any flow without ages is.
-- migration_factors multiplies that by the `persons` of level_factors.
select
    {{ listed(['scenario', 'area', 'race', 'origin', 'nativity']) }},
    'observed' as flow,
    'net' as direction,
    {% for column in ['year', 'years_since_entry', 'years_since_entry_to', 'sex', 'age', 'age_to'] %}
    null as {{ column }},
    {% endfor %}
    1 as persons,
    min(source_file) as source_file,
    min(source_row) as source_row
from {{ ref('event_totals') }}
where component = 'migration'
group by all
