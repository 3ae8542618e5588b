{{ share_out(ref('migration_totals'), ['flow', 'direction', 'year'], ref('migration_weights'), signed="direction = 'net'") }}
