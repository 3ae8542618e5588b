version: 2

sources:
  - name: input
    tables:
      - name: kid_link
        description: The shares of children by race and origin, for each race and origin of both parents.
        config:
          meta:
            kind: lookup
            optional_keys: [mother_race, mother_origin, father_race, father_origin, child_race, child_origin]
            values: &share {share: {minimum: 0, maximum: 1}}
      - name: kid_link_race
        description: The shares of children by race, for each race of both parents.
        config:
          meta: {kind: lookup, keys: [mother_race, father_race, child_race], values: *share}
      - name: kid_link_origin
        description: The shares of children by origin, for each origin of both parents.
        config:
          meta: {kind: lookup, keys: [mother_origin, father_origin, child_origin], values: *share}
      - name: kid_link_tabulation
        description: Children by the races of their parents, and the percentages of them reported as Black.
        columns:
          - {name: children, description: The number of children of such parents.}
          - {name: black_alone, description: The percentage of them reported as Black alone.}
          - {name: black_in_combination, description: The percentage reported as Black and another race.}
          - {name: not_black, description: The percentage not reported as Black.}
        config:
          meta:
            kind: lookup
            keys: [mother_race, father_race]
            values:
              children: {minimum: 0}
              black_alone: &percent {minimum: 0, maximum: 100}
              black_in_combination: *percent
              not_black: *percent
      - name: pairing
        description: How readily mothers pair with men of each group. Every row that matches a couple multiplies.
        columns:
          - {name: weight, description: "How readily such a couple forms, relative to others. 1 is neutral."}
        config:
          meta:
            kind: lookup
            optional_keys: [mother_race, mother_origin, father_race, father_origin]
            values: {weight: {minimum: 0}}
      - name: father_ages
        description: The mean and standard deviation of the age of fathers, by the age of the mother.
        columns:
          - {name: age, description: The mother's age.}
          - {name: mean_age, description: The mean age of the fathers.}
          - {name: standard_deviation, description: "The standard deviation of the fathers' ages, in years."}
        config:
          meta:
            kind: rate
            keys: [age]
            values: {mean_age: {minimum: 1, maximum: 100}, standard_deviation: {minimum: 0, maximum: 30}}
      - name: jump_off_births
        description: Births in the first projected year by the child's race and origin, to calibrate the pairing.
        config:
          meta:
            kind: count
            optional_keys: [race, origin, sex]
            values: {births: {minimum: 0}}
