# A study in format 1, kept as it was written. Every later popproj must give the same results from it.
format: 1
title: Format 1
base_year: 2020
end_year: 2021
sex_ratio_at_birth: 1.5
migration_timing: end
tables:
  fertility: {file: births.csv, per: 1000, columns: {Mother: age}, where: {Series: low}}
  survival:
    rows: [{age: 0-2, survival_ratio: 0.5}]
  migration:
    - {rows: [{age: 1, net_migration: 8}], set: {sex: male}}
scenarios:
  main:
  changed:
    description: Twice the births, and no migrants.
    changes:
      - {component: fertility, multiply: {2020: 1, 2022: 3}, where: {area: "01"}}
      - {component: migration, turn_off: true, from_year: 2021}
