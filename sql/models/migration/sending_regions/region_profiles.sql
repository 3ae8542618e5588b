{{ share_out(ref('region_profile_totals'), ['region'], ref('migration_weights')) }}
