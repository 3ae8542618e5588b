-- A suppressed or blank figure in a table that is used as it stands would count as zero.
{% for table, column in [
    ('base', 'population'), ('group_weights', 'weight'), ('control_totals', 'population'),
    ('fertility', 'rate'), ('sex_ratio', 'males_per_female'),
    ('mortality', 'death_rate'), ('survival', 'survival_ratio'), ('death_probabilities', 'qx'),
    ('migration', 'net_migration'), ('native_migration', 'net_migration'), ('migrant_weights', 'weight'),
    ('immigration', 'immigrants'), ('emigration', 'emigrants'), ('emigration_rates', 'rate'),
    ('kid_link', 'share'), ('kid_link_race', 'share'), ('kid_link_origin', 'share'),
    ('kid_link_tabulation', 'children'), ('pairing', 'weight'), ('jump_off_births', 'births'),
    ('old_age_populations', 'population'),
] %}
select distinct
    concat(
        source_file, ', row ', source_row, ', column ''{{ column }}'': a figure is unknown, and is not taken as zero. ',
        'Give your best estimate, as in `labels: {{ "{" ~ column }}: {Suppressed: 5}}`.'
    ) as problem
from {{ source('input', table) }}
where
    {{ column }} is null
    {% if table == 'mortality' %}
    and not (age >= 85 and scenario in (
        select settings.scenario from {{ source('input', 'settings') }} as settings
        where settings.mortality_coale_kisker
    ))
    {% endif %}
{{ 'union all' if not loop.last }}
{% endfor %}
