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
      - name: puerto_rico_migration
        description: Net migration from Puerto Rico in a year. The migrants are natives.
        config:
          meta:
            kind: count
            optional_keys: [area, race, origin, year, sex, age]
            values: {net_migration: {}}
      - name: migrant_ages
        description: The ages of migrants whose own table gives none. Without it they are the base population's.
        columns:
          - {name: weight, description: The relative number of migrants; a span of ages shares it evenly.}
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [sex]
            values: {weight: {minimum: 0}}
      - name: past_survival
        description: Survival ratios of the foreign born in the years before a count, by age at the year's end.
        config:
          meta:
            kind: rate
            optional_keys: [race, origin, year, sex, age]
            values: {survival_ratio: {minimum: 0, maximum: 1}}
