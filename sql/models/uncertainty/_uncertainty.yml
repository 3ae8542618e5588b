version: 2

sources:
  - name: projection
    tables:
      - name: draws
        description: Each draw's totals, by year and area. Flows are zero in the base year.
        config: {meta: {when: {uncertainty.draws: given}}}
        columns:
          - &draw {name: draw, description: "The number of the draw, from 1."}
          - {name: under_5, description: People under 5.}
          - {name: aged_5_to_17, description: People aged 5 to 17.}
          - {name: under_15, description: People under 15.}
          - {name: aged_15_to_64, description: People aged 15 to 64.}
          - {name: aged_65_and_over, description: People aged 65 and over.}
          - {name: aged_85_and_over, description: People aged 85 and over.}
        data_tests:
          - unique_grain: {arguments: {key: [scenario, draw, year, area]}}
          - finite_and_non_negative: {arguments: {columns: [population, births, deaths], signed: [net_migration]}}

models:
  - name: draw_numbers
    description: The draws that each scenario needs.
  - name: past_levels
    description: The logarithm of each component's level in the years up to the base, from the study's own tables.
    columns:
      - &component {name: component, description: "`fertility`, `mortality` or `migration`."}
      - {name: log_level, description: "Of total fertility, of death rates weighted by deaths, or of the inflow."}
  - name: draw_spreads
    description: The time-series model that each component is drawn from.
    columns:
      - *component
      - {name: spread, description: The standard deviation of a year's shock to the logarithm.}
      - {name: persistence, description: The share of a shock that is left a year later.}
      - {name: trend_spread, description: The standard deviation of the error in the yearly trend of the logarithm.}
      - {name: basis, description: "Where the spread comes from: `set`, `fitted` or `default`."}
      - {name: years_fitted, description: The years of history behind a fitted spread.}
      - {name: jump_off_spread, description: The standard deviation of the error in the logarithm of the starting level.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, component]}}
      - finite_and_non_negative: {arguments: {columns: [spread, trend_spread, jump_off_spread]}}
    config:
      meta:
        settings:
          uncertainty.draws: {type: integer, minimum: 1, maximum: 1000000, description: The number of draws.}
          uncertainty.seed: {type: integer, default: 1, minimum: 0, maximum: 2147483647, description: Fixes the draws.}
          uncertainty.pool_years_since_entry:
            type: boolean
            default: false
            study_wide: true
            description: Draw with all years since entry in one, which is about five times as fast and nearly the same.
          uncertainty.replay:
            {type: integer, minimum: 1, maximum: 1000000, description: The draw whose multipliers this scenario takes.}
          uncertainty.fertility.spread:
            type: number
            minimum: 0
            maximum: 1
            description: The standard deviation of a year's shock to the logarithm of fertility. Without it, it is fitted.
          uncertainty.fertility.persistence:
            {type: number, default: 0.99, minimum: 0, maximum: 1, description: The share of a shock that is left a year later.}
          uncertainty.fertility.jump_off_spread: &jump_off
            type: number
            minimum: 0
            maximum: 1
            description: The standard deviation of the error in the starting level. Without it, it grows with the age of the rates.
          uncertainty.fertility.trend_spread:
            {type: number, minimum: 0, maximum: 0.1, description: The standard deviation of the error in the yearly trend.}
          uncertainty.mortality.spread:
            type: number
            minimum: 0
            maximum: 1
            description: The standard deviation of a year's shock to the logarithm of death rates. Without it, it is fitted.
          uncertainty.mortality.persistence:
            {type: number, default: 1, minimum: 0, maximum: 1, description: The share of a shock that is left a year later.}
          uncertainty.mortality.jump_off_spread: *jump_off
          uncertainty.mortality.trend_spread:
            {type: number, minimum: 0, maximum: 0.1, description: The standard deviation of the error in the yearly trend.}
          uncertainty.migration.spread:
            type: number
            minimum: 0
            maximum: 1
            description: The standard deviation of a year's shock to the logarithm of migration. Without it, it is fitted.
          uncertainty.migration.persistence:
            {type: number, default: 0.8, minimum: 0, maximum: 1, description: The share of a shock that is left a year later.}
          uncertainty.migration.jump_off_spread: *jump_off
          uncertainty.migration.trend_spread:
            {type: number, minimum: 0, maximum: 0.1, description: The standard deviation of the error in the yearly trend.}
  - name: draw_multipliers
    description: What each draw multiplies the scenario's rates and flows by, in each year.
    columns:
      - *draw
      - {name: fertility, description: The multiplier of every fertility rate.}
      - {name: mortality, description: The multiplier of every death rate.}
      - {name: migration, description: The multiplier of immigration and of net flows.}
    data_tests:
      - finite_and_non_negative: {arguments: {columns: [fertility, mortality, migration]}}
  - name: changes_of_replay
    description: A draw's multipliers as a scenario's changes.
    config:
      meta: {feeds: scenario_changes, when: {uncertainty.replay: given}}
