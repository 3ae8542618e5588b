version: 2

models:
  - name: demographic_analysis
    description: >
      The population on the base date as births, deaths, migration and enrolment imply it, in each series. It has no
      subtotal rows, but series are alternatives: choose one before summing.
    config:
      meta: {when: {tables.da_births: given}}
    columns:
      - &series {name: series, description: "The name of a set of choices, from the study's da_series table."}
      - {name: origin, description: "The study's label for ethnic origin; `all` where it is not estimated."}
      - &age {name: age, description: Completed years of age on the base date.}
      - {name: births, description: "The cohort's births, corrected for those not registered; 0 at enrolment ages."}
      - {name: deaths, description: The cohort's deaths since birth; 0 at enrolment ages.}
      - {name: net_migration, description: The cohort's arrivals less departures since birth; 0 at enrolment ages.}
      - {name: armed_forces_overseas, description: "Members of the cohort who serve abroad, and so are not residents."}
      - &enrolment_based
        name: enrolment_based
        description: People enrolled (in Medicare, for the United States) plus those not enrolled; 0 at younger ages.
      - name: population
        description: Residents, as births - deaths + net_migration - armed_forces_overseas + enrolment_based.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, series, sex, race, origin, age]}}
      - finite_and_non_negative:
          arguments:
            columns: [births, deaths, armed_forces_overseas, enrolment_based]
            signed: [net_migration, population]
  - name: demographic_analysis_sensitivity
    description: >
      What each component adds to each series at each age. The differences of a series sum to its distance from the
      reference series, so they attribute the range.
    config:
      meta: {when: {tables.da_births: given}}
    columns:
      - *series
      - name: component
        description: "`births`, `deaths`, `overseas`, `enrolment`, a flow's name, or `other_migration`."
      - {name: variant, description: The series' choice for the component; null if the matrix has none.}
      - *age
      - {name: contribution, description: People whom the component adds to the series; negative if it takes them away.}
      - {name: difference, description: The contribution less that in the reference series.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, series, component, age]}}
  - name: demographic_analysis_overlap
    description: The ages that are estimated both from births and from enrolment, with the two estimates side by side.
    config:
      meta: {when: {tables.da_births: given, tables.da_underenrolment: given}}
    columns:
      - *series
      - *age
      - {name: component_based, description: "Residents as births, deaths and migration imply them."}
      - *enrolment_based
      - {name: enrolled, description: People enrolled.}
      - {name: implied_underenrolment, description: The fraction of the component-based estimate that is not enrolled.}
      - {name: assumed_underenrolment, description: The fraction that the series takes to be not enrolled.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, series, sex, race, age]}}
  - name: census_coverage
    description: >
      A census against the estimate, in the census's own detail. It has no subtotal rows: to combine rows, add the
      counts and work the percentage out again.
    config:
      meta: {when: {tables.da_births: given, tables.census: given}}
    columns:
      - {name: series, description: "The series compared; `given` where the census table brings its own estimate."}
      - {name: year, description: The year of the census.}
      - {name: sex, description: "`male`, `female`, or `all`."}
      - {name: age, description: The first age of the span; 0 with a null age_to is all ages.}
      - {name: census, description: People counted.}
      - {name: estimate, description: People estimated by Demographic Analysis.}
      - {name: difference, description: The census less the estimate; negative for a net undercount.}
      - {name: percent_difference, description: The difference per 100 of the estimate.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, series, year, sex, race, origin, age]}}
