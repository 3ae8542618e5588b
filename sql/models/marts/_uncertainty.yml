version: 2

models:
  - name: uncertainty
    description: >
      Quantiles over the draws. Do not add them: where there are several areas, their total is the area `all`.
    config: {meta: {when: {uncertainty.draws: given}}}
    columns:
      - name: measure
        description: >
          `population`, `births`, `deaths`, `net_migration`, `under_5`, `aged_5_to_17`, `under_15`, `aged_15_to_64`,
          `aged_65_and_over`, `aged_85_and_over`, `dependency_ratio` or `old_age_dependency_ratio`.
      - {name: quantile, description: "The fraction of draws that are lower: 0.025, 0.1, 0.5, 0.9 or 0.975."}
      - {name: value, description: The measure at that quantile.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, area, measure, quantile]}}
      - finite_and_non_negative: {arguments: {columns: [], signed: [value]}}
