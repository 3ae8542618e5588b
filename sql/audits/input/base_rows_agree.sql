select distinct problem from ({{ unmet_totals(ref('base_totals'), [], ref('base_by_group')) }}) as unmet
