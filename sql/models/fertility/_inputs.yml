version: 2

sources:
  - name: input
    tables:
      - name: fertility
        description: Births per woman in a year, by her age.
        columns:
          - {name: rate, description: Births per woman in the year.}
        config:
          meta:
            kind: rate
            keys: [age]
            optional_keys: &groups [rate_group, area, race, origin, nativity, years_since_entry, year]
            values: {rate: {minimum: 0, maximum: 1}}
      - name: fertility_levels
        description: Total fertility, to which the fertility table's rates for the same group and year are scaled.
        config:
          meta: {kind: rate, optional_keys: *groups, values: {tfr: {minimum: 0, maximum: 15}}}
      - name: fertility_summary
        description: Total fertility, with the mean and standard deviation of the exact age of mothers.
        columns:
          - {name: mean_age, description: The mean exact age of mothers.}
          - {name: standard_deviation, description: "The standard deviation of the mothers' ages, in years."}
        config:
          meta:
            kind: rate
            optional_keys: *groups
            values:
              tfr: {minimum: 0, maximum: 15}
              mean_age: {minimum: 16, maximum: 45}
              standard_deviation: {minimum: 1, maximum: 10}
      - name: sex_ratio
        description: Boys born for each girl, by the child's group. It takes the place of the setting.
        config:
          meta:
            kind: rate
            optional_keys: *groups
            values: {males_per_female: {minimum: 0, maximum: 5}}
