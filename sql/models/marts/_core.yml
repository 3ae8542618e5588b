version: 2

models:
  - name: population
    description: People by single age, from the base year on. It has no subtotal rows, so any slice can be summed.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, area, sex, race, origin, nativity, age]}}
  - name: components
    description: >
      The components of change in each projected year. Births are under the child's own sex and group.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, area, sex, race, origin, nativity]}}
  - name: indicators
    description: >
      Headline measures for each area and year. Flows and rates are null in the base year. To combine
      areas, add the counts and work the ratios out again.
    columns:
      - {name: dependency_ratio, description: "People under 15, or 65 and over, per 100 aged 15 to 64."}
      - {name: old_age_dependency_ratio, description: People aged 65 and over per 100 aged 15 to 64.}
      - {name: foreign_born_share, description: "The foreign born as a fraction of all; null if the study has no nativity."}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, area]}}
      - finite_and_non_negative:
          arguments:
            columns: [population]
            optional: [tfr, e0_male, e0_female, median_age, dependency_ratio, foreign_born_share]
  - name: validation
    description: Published figures beside the warehouse's own.
    columns:
      - {name: source, description: Where the figure was published.}
      - {name: measure, description: What the figure counts or measures.}
      - {name: slice, description: "Whom it covers, or `total`."}
      - {name: published, description: The published figure.}
      - {name: projected, description: The warehouse's figure; null if it has none for that measure and slice.}
      - {name: tolerance, description: "The largest difference accepted, in the figure's own unit; null if it is only shown."}
      - name: is_input
        description: True if the study was given the figure or drew an assumption from it, false if it is an independent check.
      - {name: difference, description: Projected less published.}
      - {name: relative_difference, description: The difference as a fraction of the published figure.}
      - {name: within_tolerance, description: Whether the difference is accepted; null if there is no tolerance.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, source, measure, slice, year]}}
