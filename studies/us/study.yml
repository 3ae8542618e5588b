# The United States from July 2022, under the method and assumptions of the Census Bureau's
# 2014 National Projections. It is not an official series. seeds/README.md credits each table.
format: 1
title: The United States to 2060, by the Census Bureau's 2014 method from a 2022 base
base_year: 2022
end_year: 2060
closed_age: 115

fertility:
  method: converge
  target_year: 2100
  target_tfr: 1.86
  target_mean_age: 27.4
  target_standard_deviation: 6.0

mortality:
  method: life_expectancy

tables:
  # The base population
  base: {file: us/population_2022_2023.csv, layout: census_projections, where: {year: 2022}}
  group_weights: us/hispanic_odds_by_race.csv
  entry_shares: us/years_since_entry.csv
  rate_groups: projections_2014/rate_groups.csv

  # Births
  fertility_summary: us/fertility_2014.csv
  kid_link_tabulation: kid_link/children_by_race_of_parents.csv
  kid_link_origin: kid_link/children_by_origin_of_parents.csv
  pairing: kid_link/pairing_by_origin.csv
  # Native infants in July 2023 stand in for that year's births; only their mix is used.
  jump_off_births:
    file: us/population_2022_2023.csv
    layout: census_projections
    where: {year: 2023, age: 0, nativity: native}

  # Deaths. The life tables give the age pattern; Hispanics take the White one.
  death_probabilities:
    - file: us/life_tables_1997_2014.csv
      columns: {race: rate_group}
      labels: {rate_group: {white: white_api, black: black_aian}}
      where: {year: 2014, rate_group: [white_api, black_aian]}
    - file: us/life_tables_1997_2014.csv
      columns: {race: rate_group}
      labels: {rate_group: {white: hispanic}}
      where: {year: 2014, rate_group: hispanic}
  life_expectancy:
    file: projections_2014/table_2_life_expectancy.csv
    columns: {life_expectancy: e0}
    where: {age: 0}

  # Migration
  immigration:
    rows:
      - {race: white, origin: hispanic, age: 0-49, immigrants: 650000}
      - {race: white, origin: not_hispanic, age: 0-49, immigrants: 300000}
      - {race: black, origin: not_hispanic, age: 0-49, immigrants: 200000}
      - {race: asian, origin: not_hispanic, age: 0-49, immigrants: 500000}
  # The paper heads these rates "per 1,000", but only as percentages do they give its net migration.
  emigration_rates: {file: projections_2014/table_3_emigration_rates.csv, per: 100}

scenarios:
  main:
    description: The 2014 assumptions.
  zero_migration:
    description: Nobody arrives or leaves.
    changes:
      - {component: migration, turn_off: true}
  recent_fertility:
    description: The lower total fertility of the Bureau's 2023 projections.
    fertility: {method: as_given}
    tables:
      fertility_summary: us/fertility_2023.csv
      rate_groups: projections_2023/rate_groups.csv
