version: 2

models:
  - name: quarterly_population
    description: People on each quarter's date in a quarterly study, with the events of the quarter that ends on it.
    config: {meta: {when: {quarterly: given}}}
    columns:
      - {name: year, description: The projection's year that the quarter is part of.}
      - {name: quarter, description: "The quarter of that year, from 1 to 4. The fourth ends on the study's date."}
      - {name: date, description: The first day after the quarter.}
      - {name: population, description: People on the date.}
    data_tests:
      - unique_grain: {arguments: {key: [scenario, date, area, sex, race, origin, nativity, age]}}
