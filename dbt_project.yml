# popproj reads each folder's schema from here, and `popproj dbt` starts a warehouse's dbt project from it.
name: popproj
config-version: 2
profile: popproj

model-paths: [sql/models]
macro-paths: [sql/macros]
seed-paths: [seeds]

flags:
  send_anonymous_usage_stats: false
  version_check: false
  skip_nodes_if_on_run_start_fails: true

on-run-start: "{{ check_warehouse() }}"

seeds:
  +schema: seeds

models:
  popproj:
    +materialized: table
    staging: {+schema: staging}
    variants: {+schema: staging}
    base: {+schema: base}
    fertility: {+schema: rates}
    kid_link: {+schema: rates}
    mortality: {+schema: rates}
    migration: {+schema: rates}
    observed_events: {+schema: rates}
    projection: {+schema: projection}
    analysis: {+schema: analysis}
    demographic_analysis: {+schema: analysis}
    uncertainty: {+schema: rates}
    marts: {+schema: marts}
