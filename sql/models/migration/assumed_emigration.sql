-- Rates of emigration in every projected year, before a scenario's changes.
{{ collect('assumed_emigration', {
    'scenario': 'varchar', 'rate_group': 'varchar', 'year': 'integer', 'sex': 'varchar', 'age': 'integer',
    'rate': 'double',
}) }}
