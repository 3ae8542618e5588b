version: 2

models:
  - name: migration_counts
    description: Every counted flow as the study gives or derives it, before it is shared among cells.
  - name: migration_from_tables
    description: The flows that the study's tables give directly.
    config: {meta: {feeds: migration_counts}}
  - name: migration_totals
    description: The flows' rows, with grouped ages split into single years.
  - name: migration_weights
    description: The weights by which a flow's row that covers several cells is shared among them.
  - name: migration_by_group
    description: The flows in their given years by group, sex and single age, with their margins fitted.
  - name: assumed_migration
    description: Counted flows in their given years, in profiles that each projected year multiplies by one factor.
    data_tests:
      - finite_and_non_negative: {arguments: {columns: [], signed: [persons]}}
    config:
      meta:
        settings:
          migration.includes_native:
            type: boolean
            default: false
            description: Whether the migration table already counts the flows in native_migration and puerto_rico_migration.
  - name: migration_scales
    description: For a flow whose make-up is fixed and whose size changes, what each projected year multiplies its rows by.
  - name: migration_factors
    description: What each projected year multiplies a profile of migrants by, and the people that gives.
    data_tests:
      - finite_and_non_negative: {arguments: {columns: [], signed: [factor]}}
  - name: migration_flows
    config: {meta: {goal: true, when: {end_year: given}}}
    description: The counted flows that the step applies, each under its own name. Emigration by rate is not here.
    columns:
      - {name: persons, description: "People in the flow: positive for a gross flow, whichever its direction."}
      - name: leaves_open
        description: >
          What the flow does not state, and the step settles for an outflow: `years_since_entry`, `nativity`
          (natives leave once no foreign born are left), or `nothing`.
