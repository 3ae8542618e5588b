-- The fertility rate groups that the study's births are pooled into.
{{ patterns_of_counts('fertility', source('input', 'births_by_mother')) }}
