{{ life_tables(ref('mortality_rates')) }}
