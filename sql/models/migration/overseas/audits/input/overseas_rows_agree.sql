select distinct problem from ({{ unmet_totals(ref('overseas_totals'), [], ref('overseas_cells')) }}) as unmet
