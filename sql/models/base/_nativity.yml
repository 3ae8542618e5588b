version: 2

sources:
  - name: input
    tables:
      - name: nativity_counts
        description: People by nativity in a survey or another year, whose shares divide a base with no nativity.
        config:
          meta:
            kind: count
            keys: [nativity]
            optional_keys: [area, race, origin, sex, age]
            values: {population: {minimum: 0}}

models:
  - name: nativity_count_totals
    description: The rows of the counts by nativity, with races bridged and grouped ages split into single years.
  - name: nativity_count_cells
    description: The counts by nativity, fitted to the base's groups and single ages.
  - name: base_by_nativity
    description: The base divided between natives and the foreign born, in the shares of the counts by nativity.
    config:
      meta: {feeds: base_cells, when: {tables.nativity_counts: given}}
    columns:
      - {name: is_borrowed, description: "True if the counts have nobody in the cell, so that a broader share is used."}
    data_tests:
      - unique_grain: {arguments: {key: [group_id, sex, age]}}
