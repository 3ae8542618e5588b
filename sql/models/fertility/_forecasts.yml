version: 2

sources:
  - name: input
    tables:
      - name: fertility_targets
        description: The total fertility that a group reaches in a year. A row with no labels is for every group.
        config:
          meta:
            kind: lookup
            keys: [year]
            optional_keys: [rate_group, area, race, origin, nativity]
            values: {tfr: {minimum: 0, maximum: 15}}

models:
  - name: forecast_fertility
    description: The rates that each forecasting method gives for the projected years after a group's jump-off.
    columns: &forecast
      - {name: method, description: "{{ doc('fertility_method') }}"}
      - &rate {name: rate, description: "{{ doc('fertility_rate') }}"}
  - name: fertility_by_forecast
    description: The scenario's own forecast, after any projected years that were observed.
    columns: [*rate]
    config:
      meta: {feeds: assumed_fertility, when: {fertility.method: [converge, linear, lee_carter, targets]}}
  - name: observed_total_fertility
    description: Total fertility of each rate group in each observed year.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group, year]}}

  - name: fertility_trends
    description: The least-squares line through each group's total fertility.
    columns:
      - {name: intercept, description: The line's value in year 0.}
      - {name: slope, description: The change in total fertility in a year.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group]}}
  - name: fertility_by_linear_trend
    description: Total fertility changing by the fitted slope each year, with the jump-off's age pattern.
    columns: *forecast
    config:
      meta: {feeds: forecast_fertility, when: {fertility.method: linear}}

  - name: fertility_lee_carter_ages
    description: The age terms of the Lee-Carter fit to each group's history.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group, age]}}
  - name: fertility_lee_carter_index
    description: The Lee-Carter index in each observed year, with the drift and the spread of its random walk.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group, year]}}
  - name: fertility_by_lee_carter
    description: The last observed rates, each changing by its own part of the index's drift.
    columns: *forecast
    config:
      meta: {feeds: forecast_fertility, when: {fertility.method: lee_carter}}

  - name: fertility_targets_by_group
    description: The targets that apply to each rate group.
  - name: fertility_by_targets
    description: Total fertility moving in a line from the jump-off through each target, with the jump-off's age pattern.
    columns: *forecast
    config:
      meta: {feeds: forecast_fertility, when: {fertility.method: targets}, needs: [tables.fertility_targets]}
