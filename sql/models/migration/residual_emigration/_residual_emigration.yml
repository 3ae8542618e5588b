version: 2

sources:
  - name: input
    tables:
      - name: foreign_born_counts
        description: The foreign born in several censuses or surveys, from which emigration follows as a residual.
        columns:
          - {name: margin_of_error, description: "Half the width of the confidence interval, in people."}
        config:
          meta:
            kind: count
            ages: at_date
            keys: [year, years_since_entry]
            optional_keys: [race, origin, sex, age]
            values: {population: {minimum: 0}, margin_of_error: {minimum: 0, optional: true}}
      - name: emigration_periods
        description: The pairs of counts to compare. Without it, every pair at least two years apart is.
        columns:
          - &first_year {name: first_year, description: The year of the earlier count.}
          - &last_year {name: last_year, description: The year of the later count.}
        config:
          meta: {kind: lookup, keys: [first_year, last_year]}

models:
  - name: emigration_cohorts
    description: Each row of the foreign born at the start of each period, with the share who would survive it.
    columns:
      - *first_year
      - *last_year
      - &arrivals {name: arrivals, description: "`recent` (under 10 years since entry) or `earlier`."}
    config:
      meta:
        settings:
          emigration.tenure:
            type: text
            choices: [throughout, at_start]
            default: throughout
            description: Whether recent arrivals must be under ten years since entry for a whole period, or only at its start.
  - name: emigration_residuals
    description: The survivors expected at the end of each period, less those found. A negative residual stands.
    columns:
      - *first_year
      - *last_year
      - *arrivals
      - {name: expected, description: The survivors in the last year if nobody left.}
      - {name: counted, description: The people of the same years of entry who were found in the last year.}
      - {name: residual, description: Those expected less those counted.}
      - {name: rate, description: The yearly share of survivors leaving that gives the residual.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, first_year, last_year, origin, sex, arrivals]}}
  - name: residual_emigration_rates
    description: The mean rate of emigration over the periods, by origin, sex and time since entry.
    columns:
      - *arrivals
      - {name: mean_rate, description: The mean of the periods' rates.}
      - {name: rate, description: "That mean, or 0 if it is negative."}
  - name: emigration_by_residual
    description: The residual rates, for every age and year.
    config:
      meta: {feeds: emigration_rate_rows, when: {tables.foreign_born_counts: given}, needs: [tables.past_survival]}
