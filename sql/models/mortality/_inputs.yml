version: 2

sources:
  - name: input
    tables:
      - name: mortality
        description: Deaths per person-year. The oldest age is an open group.
        config:
          meta:
            kind: rate
            keys: [age]
            optional_keys: &groups [rate_group, area, race, origin, nativity, years_since_entry, year, sex]
            values: {death_rate: {minimum: 0}}
      - name: survival
        description: The share of a cohort that lives through the year, by its age at the end; at age 0, of births.
        config:
          meta:
            kind: rate
            keys: [age]
            optional_keys: *groups
            values: {survival_ratio: {minimum: 0, maximum: 1}}
      - name: death_probabilities
        description: A life table's probabilities of dying, and optionally its life expectancy at the open age.
        columns:
          - {name: qx, description: The probability of dying before the next age.}
          - {name: ex, description: "Life expectancy at this exact age, in years."}
        config:
          meta:
            kind: rate
            keys: [age]
            optional_keys: *groups
            values: {qx: {minimum: 0, maximum: 1}, ex: {minimum: 0, optional: true}}
      - name: life_expectancy
        description: Life expectancy at birth, as targets or as a history.
        config:
          meta:
            kind: rate
            optional_keys: *groups
            values: {e0: {minimum: 1, maximum: 130}}
