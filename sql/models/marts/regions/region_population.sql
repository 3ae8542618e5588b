{{ by_region(ref('population'), ['sex', 'race', 'origin', 'nativity', 'age'], ['population']) }}
