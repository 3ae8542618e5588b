-- Fertility rates that the study gives or derives, for the years that it has them.
{{ collect('observed_fertility', {
    'scenario': 'varchar', 'rate_group': 'varchar', 'year': 'integer', 'age': 'integer', 'rate': 'double',
}) }}
