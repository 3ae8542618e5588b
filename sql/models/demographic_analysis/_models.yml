version: 2

models:
  - name: da_series_names
    description: The series to estimate, in order.
    config:
      meta:
        settings:
          demographic_analysis.series:
            type: text
            default: middle
            description: The reference series, which the others are measured from and a projection uses.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, series]}}
  - name: da_choices
    description: The variant of each component that each series uses.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, series, component]}}

  - name: da_birth_completeness
    description: The share of births registered, in every year that has births.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, sex, race, place, year]}}
  - name: da_imputed_parents
    description: Births by the race and origin of both parents, with missing ones imputed.
  - name: da_birth_shares
    description: The shares of births by the child's race and origin, under each series' rules.
    config:
      meta:
        settings:
          demographic_analysis.race:
            type: text
            description: The one race to estimate, such as black. All others become not_black.
          demographic_analysis.majority_race:
            type: text
            default: white
            description: The race that a child of mixed parents does not take under the minority rule.
          demographic_analysis.origin:
            type: text
            default: hispanic
            description: The origin that the high rule gives to a child who has one parent of it.
          demographic_analysis.kid_link_from:
            type: integer
            description: The first year of births that Kid Link classifies. Earlier ones take the father's race.
    data_tests:
      - shares_sum_to_one: {arguments: {key: [scenario, series, year]}}
  - name: da_cohort_births
    description: Each series' births by cohort, registered and corrected.
    config:
      meta:
        settings:
          demographic_analysis.correction_range:
            type: number
            default: 0.3
            minimum: 0
            maximum: 1
            description: The fraction by which low and high births take less and more of the correction.
  - name: da_cohort_deaths
    description: Each series' deaths by cohort, registered and corrected.
    config:
      meta:
        settings:
          demographic_analysis.infant_deaths_until:
            type: integer
            description: The last year whose infant deaths are corrected for those not registered.
          demographic_analysis.infant_incompleteness:
            type: number
            default: 0.5
            minimum: 0
            maximum: 1
            description: The incompleteness of infant deaths, as a fraction of that of births.
          demographic_analysis.infant_separation:
            type: number
            default: 0.85
            minimum: 0
            maximum: 1
            description: The share of a year's infant deaths that are of children born in that year.
  - name: da_cohorts
    description: The ages that are estimated from births, and whether only as a check on enrolment.
    config:
      meta:
        settings:
          demographic_analysis.enrolment_age:
            type: integer
            default: 65
            minimum: 1
            maximum: 150
            description: The age from which the estimate rests on enrolment, if the study gives it.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, age]}}

  - name: da_measured_flows
    description: Every variant of every flow, as measured.
  - name: da_flows_from_table
    description: Flows as the study's table gives them.
    config:
      meta: {feeds: da_measured_flows, when: {tables.da_migration: given}}
  - name: da_flows_from_survey
    description: Flows from residence one year ago and year of entry, with confidence bounds.
    config:
      meta: {feeds: da_measured_flows, when: {tables.da_migration_survey: given}}
  - name: da_change_in_stock
    description: Net migration as the change in a stock of migrants, less its deaths.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, flow, variant]}}
  - name: da_flows_from_stocks
    description: Changes in stock as yearly flows.
    config:
      meta: {feeds: da_measured_flows, when: {tables.da_stocks: given}}
  - name: da_flows_from_residual
    description: Emigration of the foreign born at the residual rates, with a low and a high estimate.
    config:
      meta: {feeds: da_measured_flows, when: {tables.foreign_born_counts: given}, needs: [tables.past_survival]}
  - name: da_flows
    description: Every variant of every flow by single age, with those corrected for coverage.
  - name: da_cohort_migration
    description: Each series' flows by cohort, and the net migration that they leave unexplained.

  - name: da_delayed_enrolment
    description: The share of eventual enrollees who have not yet enrolled at each age.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, sex, race, age]}}
  - name: da_corrected_enrolment
    description: Enrolment, and the population that it implies under each variant of the factors.
  - name: da_older_estimates
    description: Every variant of the older population.

  - name: da_counts
    description: Each series' components by single age, in the detail in which they are known.
    config:
      meta:
        needs: [tables.da_deaths]
        when: {tables.da_births: given}
        settings:
          demographic_analysis.origin_under_age:
            type: integer
            minimum: 0
            description: Origin is estimated only under this age.
  - name: da_cells
    description: The sexes, races, origins and ages of the estimate.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, sex, race, origin, age]}}
  - name: da_first_shares
    description: How each count is shared among its cells before the margins are fitted.
  - name: da_tilts
    description: The factors that bring the first shares to the margins.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, component, variants, sex, race, origin, age]}}
  - name: da_components
    description: Each series' components in every cell, one to a row.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, series, component, sex, race, origin, age]}}

  - name: da_census_counts
    description: The census in the estimate's categories.
  - name: da_figures
    description: The estimate's value for each published figure.
    config:
      meta: {feeds: projected_figures, when: {tables.published: given, tables.da_births: given}}
  - name: da_coverage_figures
    description: The census's difference from the estimate, for each published figure.
    config:
      meta: {feeds: projected_figures, when: {tables.published: given, tables.da_births: given, tables.census: given}}
  - name: da_overlap_figures
    description: The underenrolment that the components imply, for each published figure.
    config:
      meta:
        feeds: projected_figures
        when: {tables.published: given, tables.da_births: given, tables.da_underenrolment: given}
  - name: true_population_from_demographic_analysis
    description: The reference series by the base's labels, for inflation-deflation.
    config:
      meta: {feeds: true_population_counts, when: {tables.da_births: given}}
  - name: base_from_demographic_analysis
    description: The base as Demographic Analysis estimates it.
    config:
      meta: {feeds: base_counts, when: {base.method: demographic_analysis}, needs: [tables.da_births]}
