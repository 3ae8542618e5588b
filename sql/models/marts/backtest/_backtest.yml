version: 2

models:
  - name: backtest_errors
    description: A back-test's errors by area, age and horizon, for the study and for three simple methods.
    config: {meta: {when: &scored {tables.later_populations: given}, leaves_its_name: true}}
    columns:
      - &launch {name: launch_year, description: The year that the projection started from.}
      - &horizon {name: horizon, description: Years since the launch.}
      - &size {name: size_class, description: "The area's population at the launch, in one of four classes."}
      - {name: age_group, description: "A band of ages, or `all` for the area's total."}
      - {name: age, description: The band's first age; null for the total.}
      - &method {name: method, description: "`popproj` for the study, `no_change`, `linear` or `hamilton_perry`."}
      - {name: projected, description: The method's population.}
      - {name: actual, description: The population that was counted or estimated later.}
      - {name: percent_error, description: "Positive if the projection is too high; null if nobody was there."}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, launch_year, year, area, age_group, method]}}
  - name: backtest_summary
    description: A back-test's errors over all areas (size_class `all`), and over those of each size.
    config: {meta: {when: *scored, leaves_its_name: true}}
    columns:
      - *launch
      - *horizon
      - {name: measure, description: "`totals` of areas, or their `age_groups`."}
      - *size
      - *method
      - {name: areas, description: The number of areas that are scored.}
      - {name: mean_absolute_percent_error, description: "The mean size of the errors, or MAPE."}
      - {name: median_absolute_percent_error, description: "Their median size, or MedAPE."}
      - {name: mean_percent_error, description: "The bias, or MALPE: positive if the projections are too high."}
