name: popproj
config-version: 2
profile: popproj

model-paths: [sql/models]
macro-paths: [sql/macros]
test-paths: [sql/audits]
seed-paths: [seeds]

models:
  popproj:
    +materialized: table
    staging: {+schema: staging}
    base: {+schema: base}
    fertility: {+schema: rates}
    kid_link: {+schema: rates}
    mortality: {+schema: rates}
    migration: {+schema: rates}
    projection: {+schema: projection}
    analysis: {+schema: analysis}
    marts: {+schema: marts}
