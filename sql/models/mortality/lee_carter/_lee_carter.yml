version: 2

models:
  - name: mortality_lee_carter_ages
    description: The age terms of the Lee-Carter fit to each group and sex.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group, sex, age]}}
  - name: mortality_lee_carter_index
    description: The index of the Lee-Carter fit in each observed year, with its drift.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group, sex, year]}}
  - name: mortality_by_lee_carter
    description: The last observed death rates, each changing by its own part of the index's drift.
    config:
      meta: {feeds: assumed_mortality, when: {mortality.method: lee_carter}, needs: [observed_mortality]}
