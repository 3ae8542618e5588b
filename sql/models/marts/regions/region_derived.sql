{{ by_region(
    ref('derived'),
    ['measure', 'sex', 'race', 'origin', 'nativity', 'age_group', 'age', 'age_to', 'universe'],
    ['population', 'value']
) }}
