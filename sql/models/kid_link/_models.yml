version: 2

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
  - name: possible_couples
    description: The pairs of groups that can have children together.
  - name: children_of_couples
    description: The share of each couple's children born into each stratum, as the step applies it.
    data_tests:
      - shares_sum_to_one: {arguments: {key: [mother_id, father_id]}}
  - name: father_age_ranges
    description: The ages of the men who can be fathers, for each age of mother.
    config:
      meta:
        settings:
          kid_link.father_age_gap:
            type: number
            default: 2.5
            minimum: -20
            maximum: 40
            description: Years by which fathers are older than mothers, where father_ages does not say.
          kid_link.father_standard_deviation:
            type: number
            default: 5
            minimum: 0
            maximum: 30
            description: The standard deviation of the age of fathers, where father_ages does not say.
  - name: prior_pairing
    description: How readily each group of mothers pairs with each group of men, before calibration.
  - name: jump_off_couples
    description: The first year's births to each group of mothers, and the men of each group whom they meet.
  - name: pairing_calibration
    description: The factors that make the pairing give the first year's mix of births, and the gap that is left.
    config:
      meta: {feeds: pairing_tilts, when: {tables.jump_off_births: given}}
  - name: pairing_tilts
    description: Factors that calibration applies to the prior pairing.
  - name: pairing_weights
    description: The weight of each man in the pool of each group of mothers, as the step applies it.
    data_tests:
      - finite_and_non_negative: {arguments: {columns: [weight]}}
