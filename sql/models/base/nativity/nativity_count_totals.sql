-- The rows of the counts by nativity, prepared as the base's are.
{{ population_totals(source('input', 'nativity_counts'), []) }}
