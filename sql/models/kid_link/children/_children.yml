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

models:
  - name: child_race_shares
    description: The race of children, by the races of their parents.
  - name: child_race_from_table
    description: The study's own shares of children by race.
    config:
      meta: {feeds: child_race_shares, when: {tables.kid_link_race: given}}
  - name: child_race_from_tabulation
    description: Shares of children by race, modelled from a tabulation of Black alone, in combination, and neither.
    config:
      meta: {feeds: child_race_shares, when: {tables.kid_link_tabulation: given}}
    data_tests:
      - shares_sum_to_one: {arguments: {key: [scenario, mother_race, father_race]}}
  - name: kid_link_proportions
    description: The race and origin of children, by those of both parents.
  - name: groups_named_by_kid_link
    description: The groups that children can be born into.
    config: {meta: {feeds: named_groups}}
  - name: children_of_couples
    description: The share of each couple's children born into each stratum, as the step applies it.
    data_tests:
      - shares_sum_to_one: {arguments: {key: [mother_id, father_id]}}
