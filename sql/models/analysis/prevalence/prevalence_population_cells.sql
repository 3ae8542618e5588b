{{ shared_as_base(ref('prevalence_population_totals')) }}
