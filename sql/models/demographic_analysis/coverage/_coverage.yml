version: 2

sources:
  - name: input
    tables:
      - name: census
        description: A census to measure against the estimate. One from another year brings its own `estimate`.
        columns:
          - {name: year, description: The year of the census; null for base_year.}
          - {name: population, description: People counted.}
          - {name: estimate, description: An estimate made for that census; null to use the study's own.}
        config:
          meta:
            kind: count
            ages: at_date
            optional_keys: [year, sex, race, origin, age]
            values: {population: {minimum: 0}, estimate: {minimum: 0, optional: true}}

models:
  - name: da_census_counts
    description: The census in the estimate's categories.
  - name: da_coverage_figures
    description: The census's difference from the estimate, for each published figure.
    config:
      meta: {feeds: projected_figures, when: {tables.published: given, tables.da_births: given, tables.census: given}}
  - name: da_overlap_figures
    description: The underenrolment that the components imply, for each published figure.
    config:
      meta:
        feeds: projected_figures
        when: {tables.published: given, tables.da_births: given, tables.da_underenrolment: given}
