-- Registered births, by the twelve months that end on the estimate's day.
{{ da_in_estimate_years(source('input', 'da_births'), ['births', 'corrected_births']) }}
