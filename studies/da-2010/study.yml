# The Census Bureau's 2010 Demographic Analysis, from the tables of Devine and others (2012), Working Paper 93.
# It runs offline. docs/methods/demographic-analysis.md says which figures are derived and which are taken as printed.
format: 1
title: The United States on April 1, 2010, by Demographic Analysis
base_year: 2010

demographic_analysis:
  series: middle
  race: black
  origin_under_age: 20

tables:
  # The matrix of choices. For a sixth series, add rows for the components in which it differs from `middle`.
  da_series: da_2010/table_2_series.csv

  # Under 65
  da_births: da_2010/table_3_births.csv
  da_parents: da_2010/births_by_origin_of_parents.csv
  kid_link_origin: kid_link/children_by_origin_of_parents.csv
  da_deaths: {file: da_2010/table_b8_deaths.csv, times: 1000}
  da_migration: da_2010/table_5_migration.csv
  da_migrant_profile: da_2010/migrants_by_age.csv
  da_net_migration: {file: da_2010/tables_b6_b10_net_migration.csv, times: 1000}
  da_overseas: {file: da_2010/table_b8_armed_forces.csv, times: 1000}

  # 65 and over
  da_older_population: {file: da_2010/tables_b6_b10_medicare.csv, times: 1000}
  # For the overlap at 65 to 74. Its shares are by age in 2009, and are taken to hold at those ages in 2010.
  da_underenrolment: da_2010/table_7_underenrolment.csv

  # The tables above give ages. These share each age among sexes, races and origins.
  da_margins:
    - &b2
      file: da_2010/table_b2_components_by_race.csv
      times: 1000
      where:
        measure: &components [births, deaths, net_migration, armed_forces_overseas, enrolment_based]
        race: [black, not_black]
        sex: [male, female]
    - &b13
      file: da_2010/table_b13_components_by_origin.csv
      times: 1000
      where:
        measure: [births, deaths, net_migration, armed_forces_overseas]
        origin: [hispanic, not_hispanic]
        sex: [male, female]
      set: {age: 0-19}
    - &b4 {file: da_2010/tables_b4_b5_by_race.csv, times: 1000, set: {measure: population}}
    - {<<: *b4, file: da_2010/table_b11_by_sex.csv}
    - {<<: *b4, file: da_2010/tables_b14_b15_by_origin.csv}
  # No table crosses race with origin. These odds of being Hispanic do, roughly.
  group_weights:
    file: us/hispanic_odds_by_race.csv
    labels: {race: {white: not_black}}
    where: {race: [black, not_black]}

  census:
    - da_2010/table_1_censuses.csv
    - rows: [{year: 2010, population: 308745538}]
    # The paper has no 2010 counts by age, sex and race. With this file, coverage is measured in that detail.
    - file: US-EST00INT-ALLDATA.csv
      url:
        https://www2.census.gov/programs-surveys/popest/datasets/2000-2010/intercensal/national/us-est00int-alldata.csv
      optional: true
      layout: census_estimates
      where: {year: 2010, month: 4}

  # A flow that no series uses, as a check on the net migration of the foreign born.
  da_stocks: da_2010/foreign_born_stocks.csv

  published:
    - file: da_2010/table_b1_totals.csv
      times: 1000
      set: {source: Table B1, measure: population, tolerance: 10000}
    - &b3
      file: da_2010/table_b3_by_age.csv
      times: 1000
      where: {age: 0-64}
      set: &by_age {source: Table B3, measure: population, tolerance: 2000}
    - {<<: *b3, where: {age: 65+}, set: {<<: *by_age, role: input}}
    - file: da_2010/table_3_series.csv
      where: {series: [low, high]}
      set: {source: Table 3, measure: derived_births, tolerance: 5}
    # The paper prints these without the tests by place of birth, the enrolment by age, or the flows before 2000.
    - file: da_2010/table_3_series.csv
      where: {series: middle}
      set: {source: Table 3, measure: derived_births, tolerance: 5, role: input}
    - file: da_2010/table_6_medicare.csv
      set: {source: Table 6, measure: enrolment_based, tolerance: 3000, role: input}
    - file: da_2010/table_7_underenrolment.csv
      columns: {not_enrolled: value}
      where: {variant: components}
      set: {source: Table 7, series: middle, measure: implied_underenrolment, tolerance: 0.00005, role: input}
    - file: da_2010/tables_b6_b10_net_migration.csv
      columns: {net_migration: value}
      times: 1000
      set: {source: Tables B6 to B10, measure: net_migration, tolerance: 1, role: input}
    - file: da_2010/table_5_totals.csv
      set: {source: Table 5, measure: flows, tolerance: 5}
    - rows:
        - {series: low, measure: flows, value: 8600000}
        - {series: high, measure: flows, value: 12600000}
      set: {source: "Text, range of net migration", tolerance: 50000}
    # Three figures rounded to 100,000 make a fourth.
    - rows:
        - {series: survey, value: 10500000}
        - {series: ratio_to_natives, value: 9700000}
      set: {source: "Text, alternative estimates", measure: change_in_stock, flow: foreign_born, tolerance: 200000}

    # A population in these tables is five components, each rounded to a thousand, and is rounded itself.
    - {<<: *b2, where: {measure: *components}, set: {source: Table B2, tolerance: 3000, role: input}}
    - {<<: *b2, where: {measure: population, sex: [male, female]}, set: {source: Table B2, tolerance: 3000}}
    # Like the five totals, these carry the rounding of some 200 figures by age.
    - {<<: *b2, where: {measure: population, sex: all}, set: {source: Table B2, tolerance: 10000}}
    - <<: *b13
      where: {measure: [births, deaths, net_migration, armed_forces_overseas]}
      set: {source: Table B13, age: 0-19, tolerance: 3000, role: input}
    - {<<: *b13, where: {measure: population}, set: {source: Table B13, age: 0-19, tolerance: 3000}}
    # The low and middle rules, before any fitting. The share of mixed couples, 24.8%, is good to 0.05 points.
    - <<: *b13
      labels: {measure: {births: derived_births}}
      where: {measure: derived_births, series: [low, middle], origin: hispanic, sex: all}
      set: {source: Table B13, age: 0-19, tolerance: 5000}
    # At 85 and over in the high series, these two add up to 3,000 less than Table B10.
    - {<<: *b4, set: {<<: *by_age, source: Tables B4 and B5, tolerance: 3000, role: input}}
    - {<<: *b4, file: da_2010/table_b11_by_sex.csv, set: {<<: *by_age, source: Table B11, role: input}}
    - {<<: *b4, file: da_2010/tables_b14_b15_by_origin.csv, set: {<<: *by_age, source: Tables B14 and B15, role: input}}

    # A total's difference comes from four figures rounded to a thousand, and is rounded itself.
    - file: da_2010/table_1_differences.csv
      times: 1000
      where: {measure: census_difference}
      set: {source: Table 1, tolerance: 2500}
    - file: da_2010/table_1_differences.csv
      where: {measure: census_percent_difference}
      set: {source: Table 1, tolerance: 0.012}
