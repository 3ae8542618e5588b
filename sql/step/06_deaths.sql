-- Each cohort survives at its ratio.
-- Method: 2014 National Projections, "Mortality", D in equation 1.
select
    *,
    opening * survival_ratio as survivors,
    opening * (1 - survival_ratio) as deaths
from cohorts
