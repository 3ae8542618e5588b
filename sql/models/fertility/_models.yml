version: 2

models:
  - name: observed_fertility
    description: Fertility rates that the study gives or derives, for the years that it has them.
    columns: &rate
      - {name: rate, description: "{{ doc('fertility_rate') }}"}
  - name: fertility_from_table
    description: The study's fertility rates, by single age.
    columns: *rate
    config:
      meta: {feeds: observed_fertility, when: {tables.fertility: given}}
  - name: fertility_from_summary
    description: Rates by age, modelled from total fertility and the mean and spread of the age of mothers.
    columns: *rate
    config:
      meta: {feeds: observed_fertility, when: {tables.fertility_summary: given}}
  - name: jump_off_fertility
    description: Each group's last observed rates, from which a forecast starts.
    columns: *rate
  - name: assumed_fertility
    description: Fertility in every projected year by the chosen method, before a scenario's changes.
    columns: *rate
    config:
      meta:
        needs: [observed_fertility]
        settings:
          fertility.method:
            {type: text, default: as_given, choices: [as_given], description: How future fertility is derived.}
  - name: fertility_as_given
    description: The observed rates, interpolated between their years and held beyond them.
    columns: *rate
    config:
      meta: {feeds: assumed_fertility, when: {fertility.method: as_given}}
  - name: fertility_members
    description: The fertility rate group of each stratum.
  - name: fertility_rates
    description: The fertility rates that the step applies.
    columns: *rate
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, rate_group, age]}}
      - finite_and_non_negative: {arguments: {columns: [rate]}}
  - name: total_fertility
    description: Total fertility of each rate group in each projected year.
    config: {meta: {goal: true, when: {end_year: given}}}
    columns:
      - {name: mean_age, description: The mean exact age of mothers under the year's rates.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, year, rate_group]}}
  - name: assumed_sex_ratios
    description: Sex ratios at birth by rate group in every projected year, where the study has a table for them.
  - name: sex_ratios_as_given
    description: The study's sex ratios, interpolated between their years and held beyond them.
    config:
      meta: {feeds: assumed_sex_ratios, when: {tables.sex_ratio: given}}
  - name: sex_ratios
    description: The sex ratio of the children born into each stratum, as the step applies it.
