-- The mortality rate groups that the study's deaths are pooled into.
{{ patterns_of_counts('mortality', ref('deaths_by_label')) }}
