{{ collect('named_regions', {
    'scenario': 'varchar', 'region': 'varchar', 'area': 'varchar', 'source_file': 'varchar', 'source_row': 'integer',
}) }}
