# An invented town of about 50,000 people. Replace its tables with your own, then: popproj run FOLDER
#
# Files named base, fertility, mortality (or survival) and migration are read without being listed, as
# .csv, .xlsx or .parquet. Any of them may add the columns area, race, origin and nativity; rates and
# flows may add year. Grouped ages are split into single years.
format: 1
title: An invented town
base_year: 2020 # the year of base.csv
end_year: 2050
sex_ratio_at_birth: 1.05 # boys for each girl
migration_timing: census # census, end or middle

# To read a file of another name or unit:
# tables:
#   fertility: {file: birth_rates.xlsx, per: 1000}

# A scenario is a list of changes to the inputs.
scenarios:
  main:
    description: Today's rates go on.
  fewer_births:
    description: Total fertility falls to 1.4 by 2035.
    changes:
      - {component: fertility, level: {2020: 1.8, 2035: 1.4}}
  no_migration:
    description: Nobody arrives or leaves.
    changes:
      - {component: migration, turn_off: true}
