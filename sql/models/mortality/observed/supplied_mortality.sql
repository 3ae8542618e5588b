-- Death rates that the study gives or derives, for the years that it has them.
{{ collect('observed_mortality', {
    'scenario': 'varchar', 'rate_group': 'varchar', 'year': 'integer', 'sex': 'varchar', 'age': 'integer',
    'death_rate': 'double',
}) }}
