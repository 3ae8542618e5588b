{% for component, table in [
    ('fertility', 'fertility'),
    ('fertility', 'fertility_summary'),
    ('mortality', 'mortality'),
    ('mortality', 'death_probabilities'),
    ('mortality', 'survival'),
    ('emigration', 'emigration_rates'),
    ('sex_ratio', 'sex_ratio'),
] %}
{{ patterns_of(component, source('input', table)) }}
{{ 'union all' if not loop.last }}
{% endfor %}
