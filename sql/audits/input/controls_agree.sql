-- Margins that cannot all hold. Less than a thousandth is taken for rounding, and left to controls_are_met.
select
    format(
        '{}: {} is {:,.0f} in {}, but the other control totals leave it at {:,.0f}. Make their sums agree.',
        source_file, slice, control_total, year, population
    ) as problem
from {{ ref('control_results') }}
where population > 0 and abs(population - control_total) > 1 + 0.001 * control_total
