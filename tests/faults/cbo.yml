# The Congressional Budget Office's projection of September 2025, from its four files as published.
base_year: 2025
end_year: 2055
base_month: 1
tables:
  base:
    file: ssArea_pop_byYearAgeMaritalSex.csv
    columns: {number_of_people: population}
    sum_over: marital_status
  fertility:
    file: fertilityRates_byYearAgePlace.csv
    columns: {births_per_1000_females: rate}
    where: {place_of_birth: all}
    per: 1000
    dated_at_start: year
  death_probabilities:
    file: mortalityRates_byYearAgeSex.csv
    columns: {deaths_per_1000_people: qx}
    per: 1000
    dated_at_start: year
  immigration:
    <<: &flows
      file: grossMigration_byYearAgeSexStatusFlow.csv
      sum_over: immigration_status
      dated_at_start: [year, age]
    columns: {number_of_people: immigrants}
    where: {migration_flow: immigration}
  emigration:
    <<: *flows
    columns: {number_of_people: emigrants}
    where: {migration_flow: emigration}
