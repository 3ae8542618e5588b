version: 2

sources:
  - name: input
    tables:
      - name: da_series
        description: The matrix of choices, as the variant of each component that each series uses.
        config:
          meta: {kind: lookup, keys: [series, component], values: {variant: {type: text}}}
      - name: da_births
        description: Registered births by the year in which their twelve months end, and corrected births if known.
        config:
          meta:
            kind: count
            keys: [year]
            optional_keys: [sex, race, origin, place]
            values: {births: {minimum: 0}, corrected_births: {minimum: 0, optional: true}}
      - name: da_completeness
        description: The share of births that was registered, in the years in which it was tested.
        config:
          meta:
            kind: rate
            keys: [year]
            optional_keys: [sex, race, place]
            values: {completeness: {minimum: 0.01, maximum: 1}}
      - name: da_parents
        description: Births by the race and origin of both parents. A year's mix holds until the next year given.
        config:
          meta:
            kind: lookup
            keys: [year]
            optional_keys: [area, mother_race, father_race, mother_origin, father_origin]
            values: {births: {minimum: 0}}
      - name: da_deaths
        description: Deaths by year and age at death, by year of birth, or (with neither year) by age on the base date.
        config:
          meta:
            kind: count
            optional_keys: [variant, year, birth_year, sex, race, origin, age]
            values: {deaths: {minimum: 0}}
      - name: da_migration
        description: Flows of migrants by year and age at its end, or (with no year) by age on the base date.
        config:
          meta:
            kind: count
            keys: [flow]
            optional_keys: [variant, direction, year, sex, race, origin, age]
            values: {migrants: {}}
      - name: da_migration_survey
        description: Migrants as a survey finds them, by residence one year ago or by year of entry.
        config:
          meta:
            kind: lookup
            keys: [flow, question, year]
            optional_keys: [direction, sex, race, origin, age]
            values: {migrants: {minimum: 0}, margin_of_error: &error {minimum: 0, optional: true}}
      - name: da_stocks
        description: A group of migrants counted twice, with its deaths between the counts.
        config:
          meta:
            kind: lookup
            keys: [flow, variant]
            optional_keys: [direction]
            values:
              opening: {minimum: 0}
              deaths: {minimum: 0}
              closing: {minimum: 0}
              years: {type: integer}
              years_observed: {minimum: 0.1, optional: true}
      - name: da_migrant_profile
        description: The proxy population whose ages, and any other labels, are given to flows that have no age.
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [flow, sex, race, origin]
            values: {weight: {minimum: 0}}
      - name: da_migrant_coverage
        description: The share of a flow's migrants who are counted. It makes `variant` from the variant it `applies_to`.
        config:
          meta:
            kind: lookup
            keys: [flow, variant, applies_to]
            optional_keys: [sex, race, origin, age]
            values: {coverage: {minimum: 0.01, maximum: 2}, margin_of_error: *error}
      - name: da_net_migration
        description: Each cohort's net migration since birth, all flows together, by age on the base date.
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [series, sex, race, origin]
            values: {net_migration: {}}
      - name: da_overseas
        description: The armed forces overseas on the base date.
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [variant, sex, race, origin]
            values: {population: {minimum: 0}}
      - name: da_enrolment
        description: Older people on a register, such as Medicare's, on the base date.
        config:
          meta: {kind: count, keys: [age], optional_keys: [sex, race], values: {enrolled: {minimum: 0}}}
      - name: da_enrolment_ages
        description: People old enough to have finished enrolling, by the single age at which they did.
        config:
          meta: {kind: count, keys: [age], optional_keys: [sex, race], values: {enrolled: {minimum: 0}}}
      - name: da_underenrolment
        description: The share of people who will never enrol, or else the whole share that is not enrolled.
        config:
          meta:
            kind: lookup
            keys: [variant]
            optional_keys: [sex, race, age]
            values:
              never_enrolled: &share {minimum: 0, maximum: 1, optional: true}
              not_enrolled: *share
              margin_of_error: *share
      - name: da_older_population
        description: A finished estimate of the older population, in place of enrolment and its factors.
        config:
          meta: {kind: count, keys: [age], optional_keys: [variant, sex, race], values: {population: {minimum: 0}}}
      - name: da_margins
        description: Known sums of a series' components or population, by which counts are shared among sexes, races and origins.
        config:
          meta:
            kind: lookup
            keys: [series, measure]
            optional_keys: [sex, race, origin, age]
            values: {value: {}}
      - name: census
        description: A census to measure against the estimate. One from another year brings its own `estimate`.
        config:
          meta:
            kind: count
            optional_keys: [year, sex, race, origin, age]
            values: {population: {minimum: 0}, estimate: {minimum: 0, optional: true}}
