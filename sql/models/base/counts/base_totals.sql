{{ count_totals(ref('base_counts'), []) }}
