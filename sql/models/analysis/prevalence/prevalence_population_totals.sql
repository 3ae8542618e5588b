{{ population_totals(source('input', 'prevalence_population'), ['year']) }}
