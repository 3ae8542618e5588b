version: 2

models:
  - name: fertility_trends
    description: The least-squares line through each group's total fertility.
    columns:
      - {name: intercept, description: The line's value in year 0.}
      - {name: slope, description: The change in total fertility in a year.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group]}}
  - name: fertility_by_linear_trend
    description: Total fertility changing by the fitted slope each year, with the jump-off's age pattern.
    columns:
      - {name: method, description: "{{ doc('fertility_method') }}"}
      - {name: rate, description: "{{ doc('fertility_rate') }}"}
    config:
      meta: {feeds: forecast_fertility, when: {fertility.method: linear}}
