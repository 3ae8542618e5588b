-- The past populations by group, sex and single age.
{{ shared_as_base(ref('past_population_totals')) }}
