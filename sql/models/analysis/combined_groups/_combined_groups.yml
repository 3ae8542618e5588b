version: 2

models:
  - name: area_age_structure
    description: Each area's size, broad age groups and median age.
  - name: area_fertility
    description: Total fertility of each area's women together, and of all areas as `all`.
  - name: combined_groups
    description: Each group, once for every combined group that it belongs to.
    columns:
      - {name: combined_area, description: "The combined group's area, which is `all` if it spans the areas."}
      - {name: spans_areas, description: True if the combined group is formed over several areas.}
  - name: combined_fertility
    description: Total fertility of each combined group.
    columns:
      - {name: mean_age, description: '{{ doc("mean_age_of_mothers") }}'}
  - name: combined_life_expectancy
    description: Life expectancy of each combined group, by sex.
    columns:
      - {name: e65, description: "Life expectancy at exact age 65, in years."}
  - name: named_regions
    description: The areas in each region that the study names.
  - name: regions_as_given
    description: The rows of the table regions.
    config: {meta: {feeds: named_regions, when: {tables.regions: given}}}
  - name: region_age_structure
    description: Each region's size, broad age groups and median age.
