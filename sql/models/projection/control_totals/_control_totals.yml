version: 2

sources:
  - name: input
    tables:
      - name: control_totals
        description: >
          Totals that the projection is raked to at the end of each year. Rows that name different columns, or
          come from different files, are margins.
        config:
          meta:
            kind: count
            ages: at_date
            keys: [year]
            optional_keys: [area, race, origin, nativity, sex, age]
            values: {population: {minimum: 0}}

models:
  - name: control_rows
    description: The control totals in the study's own dimensions, with a number for each set of people that they cover.
    columns:
      - &control_id {name: control_id, description: The number of a set of people that has a control total.}
      - &turn {name: turn, description: "The place of the total's margin in the order of raking, from 0."}
  - name: control_members
    description: The groups, sexes and ages that each control total covers.
    columns: [*control_id, *turn]
  - name: control_targets
    description: Each control total in every year up to its last, in a line from the base through the years given.
    columns: [*control_id]
    data_tests:
      - unique_grain: {arguments: {key: [control_id, year]}}
  - name: control_results
    description: Each control total beside the projection's own population.
    config: {meta: {goal: true, when: {tables.control_totals: given}}}
    columns:
      - *control_id
      - {name: slice, description: Whom the total covers.}
      - {name: control_total, description: The total that was asked for.}
    data_tests:
      - unique_grain: {arguments: {key: [control_id, year]}}
