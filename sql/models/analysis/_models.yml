version: 2

models:
  - name: area_age_structure
    description: Each area's size, broad age groups and median age.
  - name: area_fertility
    description: Total fertility of each area's women together.
  - name: area_life_expectancy
    description: Life expectancy at birth of each area's people together, by sex.
