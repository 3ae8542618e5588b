version: 2

sources:
  - name: input
    tables:
      - name: migration
        description: Net migrants in a year, by their age at its end. Rows that name different columns are margins.
        config:
          meta:
            kind: count
            optional_keys: &cells [area, race, origin, nativity, years_since_entry, year, sex, age]
            values: {net_migration: {}}
      - name: immigration
        description: Arrivals in a year, by their age at its end.
        config:
          meta:
            kind: count
            optional_keys: *cells
            values: {immigrants: {minimum: 0}}
      - name: emigration
        description: Departures in a year, by their age at its end.
        config:
          meta:
            kind: count
            optional_keys: *cells
            values: {emigrants: {minimum: 0}}
      - name: native_migration
        description: Net migration of the native born in a year.
        config:
          meta:
            kind: count
            optional_keys: [area, race, origin, year, sex, age]
            values: {net_migration: {}}
      - name: emigration_rates
        description: The share of a cohort's survivors who leave in a year.
        columns:
          - {name: rate, description: The fraction of the cohort's survivors who leave in the year.}
        config:
          meta:
            kind: rate
            optional_keys: [rate_group, area, race, origin, nativity, years_since_entry, year, sex, age]
            values: {rate: {minimum: 0, maximum: 1}}
