version: 2

models:
  - name: backtest_errors
    description: A back-test's errors by area, age and horizon, for the study and for three simple methods.
    config: {meta: {when: &scored {tables.later_populations: given}}}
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
    config: {meta: {when: *scored}}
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
  - name: backtest_intervals
    description: A back-test's 80% and 95% intervals beside what happened, by area, horizon and measure.
    config: {meta: {when: &drawn {tables.later_populations: given, uncertainty.draws: given}}}
    columns:
      - *launch
      - *horizon
      - &size_or_total
        name: size_class
        description: The area's population at the launch, in one of four classes; `total` for the sum of several areas.
      - &measure {name: measure, description: "`population`, `aged_65_and_over`, `births` or `deaths`."}
      - &level {name: level, description: "The percentage of the draws that the interval holds: 80 or 95."}
      - {name: low, description: The interval's lower end.}
      - {name: median, description: The median of the draws.}
      - {name: high, description: The interval's upper end.}
      - {name: actual, description: The figure that was counted or estimated later.}
      - {name: is_covered, description: Whether the interval holds the actual figure.}
      - name: interval_score
        description: >
          The interval's width, plus 10 times (at level 80) or 40 times (at 95) the distance by which it misses.
          Lower is better.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, launch_year, year, area, measure, level]}}
  - name: backtest_coverage
    description: How a back-test's intervals did over all areas (size_class `all`), over those of each size, and for their total.
    config: {meta: {when: *drawn}}
    columns:
      - *launch
      - *horizon
      - *measure
      - *size_or_total
      - *level
      - {name: areas, description: The number of areas that are scored.}
      - {name: percent_covered, description: The percentage of the areas whose interval holds the actual figure.}
      - {name: percent_width, description: "The mean width, as a percentage of the actual figure where that is not zero."}
      - {name: percent_score, description: "The mean interval score, as the same percentage. Lower is better."}
