version: 2

models:
  - name: fertility_target
    description: The total fertility, and the share of it at each age, on which all groups converge.
  - name: fertility_by_convergence
    description: Total fertility and its age pattern, each moving in a line from the jump-off to the target.
    config:
      meta:
        feeds: assumed_fertility
        when: {fertility.method: converge}
        needs: [fertility.target_year, fertility.target_tfr]
        settings:
          fertility.target_year:
            {type: integer, minimum: 0, maximum: 9999, description: The year in which all groups reach the target.}
          fertility.target_tfr:
            {type: number, minimum: 0, maximum: 15, description: The total fertility that all groups reach.}
          fertility.target_mean_age:
            type: number
            minimum: 16
            maximum: 45
            description: The mean age of mothers that all groups reach. Without it, each keeps its age pattern.
          fertility.target_standard_deviation:
            type: number
            default: 6
            minimum: 1
            maximum: 10
            description: The standard deviation of the age of mothers that all groups reach.
