version: 2

models:
  - name: calendar
    description: The years in which a projected interval ends.
  - name: named_groups
    description: The labels that the study's counts use.
  - name: groups_named_by_counts
    description: The labels in the base and migration tables.
    config: {meta: {feeds: named_groups}}
  - name: groups
    description: The population's groups, by scenario, area, race, origin and nativity.
    data_tests:
      - unique_grain: {arguments: {key: [scenario, area, race, origin, nativity]}}
  - name: strata
    description: The groups, with the foreign born divided by years since entry.
    data_tests:
      - unique_grain: {arguments: {key: [stratum_id]}}
  - name: rate_patterns
    description: Whom each group of each rate table stands for, as the table itself puts it.
  - name: patterns_of_rate_tables
    description: The groups of the tables that give rates directly.
    config: {meta: {feeds: rate_patterns}}
  - name: rate_group_definitions
    description: Each rate group as patterns of labels, in which a null matches any label.
  - name: scenario_changes
    description: Each scenario's changes, from study.yml and from models that add some.
  - name: change_paths
    description: The value of each of a scenario's changes in each year in which it is in force.
  - name: changed_strata
    description: The strata that each change selects.
