{{ by_region(
    ref('fertility_by_age'),
    ['race', 'origin', 'nativity', 'age_group', 'first_age', 'last_age'],
    ['births', 'women']
) }}
