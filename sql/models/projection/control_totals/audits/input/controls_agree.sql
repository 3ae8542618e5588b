-- Margins that cannot all hold. Less than a thousandth is taken for rounding, and left to controls_are_met.
with results as (
    select
        results.*,
        given.year is null as is_interpolated
    from {{ ref('control_results') }} as results
    left join {{ ref('control_rows') }} as given on results.control_id = given.control_id and results.year = given.year
)

select
    format(
        '{}: {} is {:,.0f} in {}, but the other control totals leave it at {:,.0f}. Make their sums agree{}.',
        source_file, slice, control_total, year, population,
        if(
            year in (select others.year from results as others where others.is_interpolated),
            ', and give every margin the same years: one that lacks this year is interpolated',
            ''
        )
    ) as problem
from results
where population > 0 and abs(population - control_total) > 1 + 0.001 * control_total
