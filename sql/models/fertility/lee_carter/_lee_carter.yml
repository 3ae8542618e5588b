version: 2

models:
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
    columns:
      - {name: method, description: "{{ doc('fertility_method') }}"}
      - {name: rate, description: "{{ doc('fertility_rate') }}"}
    config:
      meta: {feeds: forecast_fertility, when: {fertility.method: lee_carter}}
