version: 2

# What would have happened between the past populations with no migration. Both methods of measuring it start here.
models:
  - name: past_years
    description: Each year that migration is measured over, with the dates of the past populations on either side.
  - name: past_rate_groups
    description: The fertility and mortality that each group's past populations are taken to have had.
  - name: past_survival_ratios
    description: Survival in each past year, under that year's own death rates where the study has them.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, rate_group, sex, age, year]}}
  - name: past_expected_events
    description: The births and deaths of each group in each past year, under that year's own rates.
  - name: past_event_levels
    description: Observed over expected births and deaths, for each group that observed events cover and each past year.
    data_tests:
      - unique_grain: {arguments: {key: [component, group_id, year]}}
