{{ share_out(ref('overseas_totals'), [], ref('migration_weights')) }}
