version: 2

sources:
  - name: input
    tables:
      - name: later_populations
        description: >
          People in years after the base, which the projection is scored against and never reads. `popproj backtest`
          fills it from past_populations.
        config:
          meta:
            kind: count
            leaves_listed_files: true
            ages: at_date
            keys: [year, sex, age]
            optional_keys: [area, race, origin, nativity]
            values: {population: {minimum: 0}}

models:
  - name: counted_by_age_band
    description: The past and later populations by area, sex and the bands of age that all of them can give.
  - name: hamilton_perry
    description: A projection by cohort change ratios and child-woman ratios, to compare with.
  - name: backtest_projections
    description: Each method's population beside the counted one, by area, later year and band of age.
    config: {meta: {when: {tables.later_populations: given}, needs: [tables.past_populations]}}
  - name: backtest_headlines
    description: The rows of the back-test's summary that the terminal and the report show.
    config: {meta: {goal: true, when: {tables.later_populations: given}}}
