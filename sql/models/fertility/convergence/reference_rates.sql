-- The past rates of the group on whose average all groups converge.
{{ collect('reference_rates', {'scenario': 'varchar', 'year': 'integer', 'age': 'integer', 'rate': 'double'}) }}
