version: 2

models:
  - name: base_counts
    description: The base population as the study gives or derives it, before it is shared among cells.
    config:
      meta:
        settings:
          base.method: {type: text, default: table, choices: [table], description: Where the base population comes from.}
  - name: base_from_table
    description: The base as the study's table gives it.
    config:
      meta: {feeds: base_counts, when: {base.method: table}, needs: [tables.base]}
  - name: base_totals
    description: The base's rows, with grouped ages split into single years.
  - name: base_weights
    description: The weights by which a base row that covers several cells is shared among them.
    data_tests:
      - unique_grain: {arguments: {key: [group_id, sex, age]}}
  - name: base_by_group
    description: The base by group, sex and single age, with its margins fitted.
  - name: tenure_shares
    description: How the foreign born of each group, sex and age divide by years since entry.
    data_tests:
      - shares_sum_to_one: {arguments: {key: [group_id, sex, age]}}
  - name: base_cells
    description: The base by stratum, sex and age.
  - name: base_population
    description: The population on the base date, as the step reads it.
    data_tests:
      - unique_grain: {arguments: {key: [stratum_id, sex, age]}}
      - finite_and_non_negative: {arguments: {columns: [population]}}
