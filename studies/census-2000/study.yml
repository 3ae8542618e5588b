# The Census Bureau's projections for 1999 to 2100, by the method and figures of its January 2000 working paper.
# Their 1999 base is not to be had, so this starts from the July 2000 estimates, scaled to each series' total for 2000.
# See docs/studies/census-2000.md.
format: 1
title: The Census Bureau's series for 1999 to 2100, from a July 2000 base
base_year: 2000
end_year: 2100
closed_age: 115

variants: [lowest, highest, low_migration, high_migration]
variants_from_year: 1998

base:
  total: 275306000

fertility:
  method: targets

mortality:
  method: rates_of_decline
  reference_group: nation
  convergence_year: 2150
  coale_kisker: true

tables:
  # The base population, in the paper's four races
  base:
    file: US-EST00INT-ALLDATA.csv
    layout: census_estimates
    url: https://www2.census.gov/programs-surveys/popest/datasets/2000-2010/intercensal/national/us-est00int-alldata.csv
    where: {year: 2000}
  race_bridge:
    rows:
      - {race: asian, bridged_race: api, share: 1}
      - {race: nhpi, bridged_race: api, share: 1}
      - {race: two_or_more, bridged_race: white, share: 1}
  # The estimates have no nativity. Each group takes its shares of 2022, age by age.
  nativity_counts:
    - &nativity
      file: us/population_2022_2023.csv
      layout: census_projections
      where: {year: 2022, origin: all, race: [white, black, aian, asian, nhpi, two_or_more]}
    - {<<: *nativity, where: {year: 2022, race: all, origin: [hispanic, not_hispanic]}}
  rate_groups: projections_2000/rate_groups.csv

  # Births. The paper gives no rates by age, so every group takes one modelled pattern.
  fertility_summary:
    file: &table_b projections_2000/table_b_total_fertility.csv
    where: {variant: middle, year: 1999, rate_group: &five [white, black, aian, api, hispanic]}
    set: {mean_age: 27.4, standard_deviation: 6}
  fertility_targets:
    - {file: *table_b, where: {variant: middle, year: 2025, rate_group: *five}}
    - rows: [{year: 2150, tfr: 2.1}]

  # Deaths. The life tables of 1999 give the age patterns, and Table C the groups' levels in that year.
  death_probabilities:
    - &life_tables
      file: us/life_tables_1997_2014.csv
      columns: {race: rate_group}
      labels: {rate_group: {all: nation}}
      where: {year: 1999}
    - <<: *life_tables
      labels: {rate_group: {white: api, black: aian}}
      where: {year: 1999, rate_group: [api, aian]}
    - <<: *life_tables
      labels: {rate_group: {white: hispanic}}
      where: {year: 1999, rate_group: hispanic}
  life_expectancy:
    - file: &table_c projections_2000/table_c_life_expectancy.csv
      where: {variant: middle, year: 1999, rate_group: *five}
    - rows: [{year: 2065, sex: male, e0: 83}, {year: 2065, sex: female, e0: 88}]
  mortality_declines: projections_2000/relative_declines.csv

  # Migration. Table D gives the mix of arrivals, and the change below their number.
  immigration: {file: projections_2000/immigrants_by_group.csv, times: 1000}
  migrant_ages: da_2010/migrants_by_age.csv
  emigration_rates: {rows: [{nativity: foreign, rate: 0.0121}]}
  emigration: {rows: [{nativity: native, emigrants: 48000}]}

changes:
  - component: immigration
    level: # Table E, the middle series
      {2001: 1267000, 2002: 1272000, 2003: 1243000, 2004: 1213000, 2005: 1184000, 2010: 1036000, 2015: 1063000,
       2020: 1090000, 2030: 1450000}

scenarios:
  main:
    description: The middle series.
    tables:
      published:
        - &a_2050
          file: &table_a projections_2000/table_a_population.csv
          columns: {population: value}
          times: 1000
          where: {variant: middle, year: 2050}
          set: {source: 2000 Table A, measure: population, relative_tolerance: 0.02}
        - &a_2100
          file: *table_a
          columns: {population: value}
          times: 1000
          where: {variant: middle, year: 2100}
          set: {source: 2000 Table A, measure: population, relative_tolerance: 0.05}
        - &a_other
          file: *table_a
          columns: {population: value}
          times: 1000
          where: {variant: middle, year: 2025}
          set: {source: 2000 Table A, measure: population}
        - file: *table_b
          columns: {tfr: value}
          where: {variant: middle, year: 2025, rate_group: *five}
          set: {source: 2000 Table B, measure: tfr, tolerance: 0.01, role: input}
        - &b
          file: *table_b
          columns: {tfr: value}
          where: {variant: middle, year: 2050-2100, rate_group: *five}
          set: {source: 2000 Table B, measure: tfr, tolerance: 0.01}
        - &b_total
          file: *table_b
          columns: {tfr: value}
          where: {variant: middle, year: 2025-2100, rate_group: all}
          set: {source: 2000 Table B, measure: tfr}
        - &c
          file: *table_c
          columns: {e0: value}
          where: {variant: middle, year: 2025-2100}
          set: {source: 2000 Table C, measure: life_expectancy, tolerance: 1}
        - &d
          file: projections_2000/table_d_migration.csv
          times: 1000
          where: {variant: middle, year: 2025-2100}
          set: {source: 2000 Table D}
        - file: &table_e projections_2000/table_e_migration.csv
          times: 1000
          where: {variant: middle, year: 2001-2100, measure: immigrants}
          set: {source: 2000 Table E, relative_tolerance: 0.005, role: input}
        - &e_out
          file: *table_e
          times: 1000
          where: {variant: middle, year: 2001-2100, measure: [emigrants, net_migration]}
          set: {source: 2000 Table E}
        - file: &table_g projections_2000/table_g_emigration_rates.csv
          columns: {rate: value}
          per: 1000
          where: {variant: middle, year: 2001-2100}
          set: {source: 2000 Table G, measure: emigration_rate, tolerance: 0.00015, role: input}
        - &f_ratio
          file: &table_f projections_2000/table_f_population.csv
          columns: {dependency_ratio: value, population: ignore, old_age_dependency_ratio: ignore}
          where: {variant: middle, year: 2001-2100}
          set: {source: 2000 Table F, measure: dependency_ratio}
        - &f_old_age
          file: *table_f
          columns: {old_age_dependency_ratio: value, population: ignore, dependency_ratio: ignore}
          where: {variant: middle, year: 2001-2100}
          set: {source: 2000 Table F, measure: old_age_dependency_ratio}
  zero_migration:
    description: Nobody arrives or leaves.
    base: {total: 273818000}
    changes:
      - {component: migration, turn_off: true}
    tables:
      published:
        - &f_2050
          file: *table_f
          columns: {population: value, dependency_ratio: ignore, old_age_dependency_ratio: ignore}
          times: 1000
          where: {variant: zero_migration, year: 2050}
          set: {source: 2000 Table F, measure: population, relative_tolerance: 0.02}
        - &f_2100
          file: *table_f
          columns: {population: value, dependency_ratio: ignore, old_age_dependency_ratio: ignore}
          times: 1000
          where: {variant: zero_migration, year: 2100}
          set: {source: 2000 Table F, measure: population, relative_tolerance: 0.05}
        - &f_other
          file: *table_f
          columns: {population: value, dependency_ratio: ignore, old_age_dependency_ratio: ignore}
          times: 1000
          where: {variant: zero_migration, year: [2010, 2020, 2030, 2040, 2060, 2070, 2080, 2090]}
          set: {source: 2000 Table F, measure: population}
        - {<<: *f_ratio, where: {variant: zero_migration, year: 2001-2100}}
        - {<<: *f_old_age, where: {variant: zero_migration, year: 2001-2100}}
  lowest:
    base: {total: 274853000}
    tables:
      published:
        - {<<: *a_2050, where: {variant: lowest, year: 2050}}
        - {<<: *a_2100, where: {variant: lowest, year: 2100}}
        - {<<: *a_other, where: {variant: lowest, year: 2025}}
        - {<<: *b, where: {variant: lowest, year: 2025-2100, rate_group: *five}}
        - {<<: *b_total, where: {variant: lowest, year: 2025-2100, rate_group: all}}
        - {<<: *c, where: {variant: lowest, year: 2025-2100}}
        - {<<: *d, where: {variant: lowest, year: 2025-2100}}
        - &e_in
          file: *table_e
          times: 1000
          where: {variant: lowest, year: 2001-2100, measure: immigrants}
          set: {source: 2000 Table E, relative_tolerance: 0.005}
        - {<<: *e_out, where: {variant: lowest, year: 2001-2100, measure: [emigrants, net_migration]}}
        - &g
          file: *table_g
          columns: {rate: value}
          per: 1000
          where: {variant: lowest, year: 2001-2100}
          set: {source: 2000 Table G, measure: emigration_rate, tolerance: 0.00015}
  highest:
    base: {total: 275816000}
    tables:
      published:
        - {<<: *a_2050, where: {variant: highest, year: 2050}}
        - {<<: *a_2100, where: {variant: highest, year: 2100}}
        - {<<: *a_other, where: {variant: highest, year: 2025}}
        - {<<: *b, where: {variant: highest, year: 2025-2100, rate_group: *five}}
        - {<<: *b_total, where: {variant: highest, year: 2025-2100, rate_group: all}}
        - {<<: *c, where: {variant: highest, year: 2025-2100}}
        - {<<: *d, where: {variant: highest, year: 2025-2100}}
        - {<<: *e_in, where: {variant: highest, year: 2001-2100, measure: immigrants}}
        - {<<: *e_out, where: {variant: highest, year: 2001-2100, measure: [emigrants, net_migration]}}
        - {<<: *g, where: {variant: highest, year: 2001-2100}}
  low_migration:
    base: {total: 274910000}
    tables:
      published:
        - {<<: *f_2050, where: {variant: low_migration, year: 2050}}
        - {<<: *f_2100, where: {variant: low_migration, year: 2100}}
        - {<<: *f_other, where: {variant: low_migration, year: [2010, 2020, 2030, 2040, 2060, 2070, 2080, 2090]}}
        - {<<: *f_ratio, where: {variant: low_migration, year: 2001-2100}}
        - {<<: *f_old_age, where: {variant: low_migration, year: 2001-2100}}
  high_migration:
    base: {total: 275756000}
    tables:
      published:
        - {<<: *f_2050, where: {variant: high_migration, year: 2050}}
        - {<<: *f_2100, where: {variant: high_migration, year: 2100}}
        - {<<: *f_other, where: {variant: high_migration, year: [2010, 2020, 2030, 2040, 2060, 2070, 2080, 2090]}}
        - {<<: *f_ratio, where: {variant: high_migration, year: 2001-2100}}
        - {<<: *f_old_age, where: {variant: high_migration, year: 2001-2100}}
