-- The rows of the past populations, prepared as the base's are.
{{ population_totals(source('input', 'past_populations'), ['year']) }}
