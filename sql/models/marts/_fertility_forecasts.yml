version: 2

models:
  - name: fertility_forecasts
    description: >
      Total fertility as observed, and as forecast by convergence, a linear trend and Lee-Carter, before a scenario's
      changes. The projection uses only the scenario's own method.
    config:
      meta:
        when: {fertility.compare_methods: true}
        needs:
          - fertility.target_year
          - fertility.target_tfr or fertility.reference.from_year or tables.reference_fertility
        settings:
          fertility.compare_methods:
            {type: boolean, default: false, description: Set the three forecasts side by side in marts.fertility_forecasts.}
    columns:
      - {name: observed_tfr, description: Total fertility in a year of the history; null in later years.}
      - {name: converge_tfr, description: Total fertility by convergence on the target; null in observed years.}
      - {name: linear_tfr, description: Total fertility by its linear trend; null in observed years.}
      - {name: lee_carter_tfr, description: Total fertility by Lee-Carter; null in observed years.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, rate_group]}}
