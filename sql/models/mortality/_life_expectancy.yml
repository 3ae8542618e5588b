version: 2

models:
  - name: life_expectancy_targets
    description: Life expectancy at birth in every projected year, as given or forecast.
  - name: life_expectancy_as_given
    description: A line through the study's targets for life expectancy.
    config:
      meta: {feeds: life_expectancy_targets, when: {tables.life_expectancy: given}}
  - name: mortality_directions
    description: How far the logarithm of each jump-off death rate moves for one unit of progress.
  - name: mortality_by_life_expectancy
    description: Death rates interpolated in logarithms until they give each year's life expectancy at birth.
    config:
      meta:
        feeds: assumed_mortality
        when: {mortality.method: life_expectancy}
        needs: [observed_mortality, life_expectancy_targets]
