{{ by_region(
    ref('components'),
    ['sex', 'race', 'origin', 'nativity'],
    [
        'opening', 'births', 'deaths', 'net_migration', 'adjustment', 'population', 'immigrants', 'emigrants',
        'moved_in', 'moved_out', 'replacements',
    ]
) }}
