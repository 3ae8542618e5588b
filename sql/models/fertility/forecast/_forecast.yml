version: 2

models:
  - name: forecast_fertility
    description: The rates that each forecasting method gives for the projected years after a group's jump-off.
    columns:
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
