-- Total fertility and life expectancy of combined groups, which cannot be added or averaged from their parts.
{{ group_indicators_of('area', 'not is_region') }}
