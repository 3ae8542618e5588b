-- The base population as the study gives or derives it, before it is shared among cells.
{{ collect('base_counts', {
    'scenario': 'varchar', 'area': 'varchar', 'race': 'varchar', 'origin': 'varchar', 'nativity': 'varchar',
    'years_since_entry': 'integer', 'years_since_entry_to': 'integer',
    'sex': 'varchar', 'age': 'integer', 'age_to': 'integer', 'persons': 'double',
    'source_file': 'varchar', 'source_row': 'integer',
}) }}
