version: 2

sources:
  - name: input
    tables:
      - name: da_series
        description: The matrix of choices, as the variant of each component that each series uses.
        columns:
          - &series {name: series, description: The name of a series of the estimate.}
          - name: component
            description: "`births`, `race`, `origin`, `deaths`, `overseas`, `enrolment`, or a flow's name."
          - &variant
            name: variant
            description: "One way of measuring a component; null if every series uses the row."
        config:
          meta: {kind: lookup, keys: [series, component], values: {variant: {type: text}}}
      - name: da_births
        description: Registered births by the year in which their twelve months end, and corrected births if known.
        columns:
          - &place {name: place, description: "Where births took place, such as in or out of hospital."}
          - {name: births, description: Births registered.}
          - name: corrected_births
            description: Births including those not registered; null if da_completeness is to give them.
        config:
          meta:
            kind: count
            keys: [year]
            optional_keys: [sex, race, origin, place]
            values: {births: {minimum: 0}, corrected_births: {minimum: 0, optional: true}}
      - name: da_completeness
        description: The share of births that was registered, in the years in which it was tested.
        columns:
          - *place
          - {name: completeness, description: The fraction of births that was registered.}
        config:
          meta:
            kind: rate
            keys: [year]
            optional_keys: [sex, race, place]
            values: {completeness: {minimum: 0.01, maximum: 1}}
      - name: da_parents
        description: Births by the race and origin of both parents. A year's mix holds until the next year given.
        columns:
          - {name: mother_race, description: "The mother's race; null or `unknown` if the certificate lacks it."}
          - {name: father_race, description: "The father's race; null or `unknown` if the certificate lacks it."}
          - {name: mother_origin, description: "The mother's origin; null or `unknown` if the certificate lacks it."}
          - {name: father_origin, description: "The father's origin; null or `unknown` if the certificate lacks it."}
          - {name: births, description: Births to such parents. Only their proportions are used.}
        config:
          meta:
            kind: lookup
            keys: [year]
            optional_keys: [area, mother_race, father_race, mother_origin, father_origin]
            values: {births: {minimum: 0}}
      - name: da_deaths
        description: Deaths by year and age at death, by year of birth, or (with neither year) by age on the base date.
        columns:
          - *variant
          - {name: birth_year, description: The year in which the twelve months of the cohort's births end.}
          - {name: age, description: "Age at death if `year` is given, or else on the base date."}
          - {name: deaths, description: Deaths registered.}
        config:
          meta:
            kind: count
            optional_keys: [variant, year, birth_year, sex, race, origin, age]
            values: {deaths: {minimum: 0}}
      - name: da_migration
        description: Flows of migrants by year and age at its end, or (with no year) by age on the base date.
        columns:
          - *variant
          - {name: migrants, description: People; positive unless the flow is net.}
        config:
          meta:
            kind: count
            keys: [flow]
            optional_keys: [variant, direction, year, sex, race, origin, age]
            values: {migrants: {}}
      - name: da_migration_survey
        description: Migrants as a survey finds them, by residence one year ago or by year of entry.
        columns:
          - {name: question, description: "`residence_one_year_ago` or `year_of_entry`, which also names the variant."}
          - {name: migrants, description: "People, as the survey estimates them."}
          - {name: margin_of_error, description: "Half the width of the confidence interval, in people."}
        config:
          meta:
            kind: lookup
            keys: [flow, question, year]
            optional_keys: [direction, sex, race, origin, age]
            values: {migrants: {minimum: 0}, margin_of_error: &error {minimum: 0, optional: true}}
      - name: da_stocks
        description: A group of migrants counted twice, with its deaths between the counts.
        columns:
          - *variant
          - {name: direction, description: "`out` if the stock lives abroad, so that its growth is a loss."}
          - {name: opening, description: People at the first count.}
          - {name: deaths, description: Their deaths between the counts.}
          - {name: closing, description: People at the second count.}
          - {name: years, description: "The length of the period, which ends on the base date."}
          - {name: years_observed, description: The years between the counts; null if it is the whole period.}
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
        columns:
          - {name: weight, description: The relative number of migrants.}
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [flow, sex, race, origin]
            values: {weight: {minimum: 0}}
      - name: da_migrant_coverage
        description: The share of a flow's migrants who are counted. It makes `variant` from the variant it `applies_to`.
        columns:
          - *variant
          - {name: applies_to, description: The variant to correct.}
          - {name: coverage, description: The fraction of migrants who are counted.}
          - {name: margin_of_error, description: "Half the width of the confidence interval of `coverage`."}
        config:
          meta:
            kind: lookup
            keys: [flow, variant, applies_to]
            optional_keys: [sex, race, origin, age]
            values: {coverage: {minimum: 0.01, maximum: 2}, margin_of_error: *error}
      - name: da_net_migration
        description: Each cohort's net migration since birth, all flows together, by age on the base date.
        columns:
          - {name: age, description: Completed years of age on the base date.}
          - *series
          - {name: net_migration, description: Arrivals less departures since birth.}
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [series, sex, race, origin]
            values: {net_migration: {}}
      - name: da_overseas
        description: The armed forces overseas on the base date.
        columns:
          - *variant
          - {name: population, description: People serving abroad.}
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [variant, sex, race, origin]
            values: {population: {minimum: 0}}
      - name: da_enrolment
        description: Older people on a register, such as Medicare's, on the base date.
        columns:
          - {name: enrolled, description: People enrolled.}
        config:
          meta: {kind: count, keys: [age], optional_keys: [sex, race], values: {enrolled: {minimum: 0}}}
      - name: da_enrolment_ages
        description: People old enough to have finished enrolling, by the single age at which they did.
        columns:
          - {name: age, description: Completed years of age at enrolment.}
          - {name: enrolled, description: People who enrolled at that age.}
        config:
          meta: {kind: count, keys: [age], optional_keys: [sex, race], values: {enrolled: {minimum: 0}}}
      - name: da_underenrolment
        description: The share of people who will never enrol, or else the whole share that is not enrolled.
        columns:
          - *variant
          - name: never_enrolled
            description: The fraction of the population that will never enrol; those who delay are added.
          - {name: not_enrolled, description: "The fraction of the population that is not enrolled, for any reason."}
          - {name: margin_of_error, description: Half the width of the fraction's confidence interval.}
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
        columns:
          - *variant
        config:
          meta: {kind: count, keys: [age], optional_keys: [variant, sex, race], values: {population: {minimum: 0}}}
      - name: da_margins
        description: Known sums of a series, by which its counts are shared among sexes, races and origins.
        columns:
          - *series
          - {name: measure, description: "`population`, or a component's column in marts.demographic_analysis."}
          - {name: value, description: People.}
        config:
          meta:
            kind: lookup
            keys: [series, measure]
            optional_keys: [sex, race, origin, age]
            values: {value: {}}
      - name: census
        description: A census to measure against the estimate. One from another year brings its own `estimate`.
        columns:
          - {name: year, description: The year of the census; null for base_year.}
          - {name: population, description: People counted.}
          - {name: estimate, description: An estimate made for that census; null to use the study's own.}
        config:
          meta:
            kind: count
            optional_keys: [year, sex, race, origin, age]
            values: {population: {minimum: 0}, estimate: {minimum: 0, optional: true}}
