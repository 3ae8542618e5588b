version: 2

sources:
  - name: projection
    tables:
      - name: ledger
        description: >
          Every cohort's year: what it opened with, each flow, and what it closed with. The base year's rows
          have no flows. Empty cells of people with under 10 years since entry are left out.
        columns:
          - {name: true_opening, description: "Under inflation-deflation, the opening stock that rates were applied to."}
          - {name: true_births, description: "Under inflation-deflation, births before the allowance for registration."}
          - {name: true_population, description: "Under inflation-deflation, the population before it is deflated."}
        data_tests:
          - unique_grain:
              arguments: {key: [scenario, year, area, sex, race, origin, nativity, age, years_since_entry]}
          - finite_and_non_negative:
              arguments:
                columns: [opening, births, deaths, population, immigrants, emigrants]
                signed: [net_migration, adjustment]

models:
  - name: births_by_mother
    description: Births by the mother's group and age, before Kid Link gives the children their own.
    columns:
      - {name: age, description: The mother's age.}
      - {name: women, description: The mean of the women of this age at the start and at the end of the year.}
      - {name: rate, description: Births per woman.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, area, race, origin, nativity, rate_group, age]}}
