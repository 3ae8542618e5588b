-- Life expectancy at birth in every projected year, as given or forecast.
{{ collect('life_expectancy_targets', {
    'scenario': 'varchar', 'rate_group': 'varchar', 'year': 'integer', 'sex': 'varchar', 'e0': 'double',
}) }}
