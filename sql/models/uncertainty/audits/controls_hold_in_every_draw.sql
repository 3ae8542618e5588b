{{ config(severity='warn') }}
-- Totals for years that have been observed are facts, and should hold in every draw.
with held as (
    select totals.scenario, totals.year, totals.area, totals.source_file,
        exists(
            select 1 from {{ source('input', 'parent_draws') }} as parent
            where totals.scenario = parent.scenario and totals.year <= parent.year
        ) as has_parent
    from {{ source('input', 'control_totals') }} as totals
    inner join {{ source('input', 'settings') }} as settings on totals.scenario = settings.scenario
    where
        settings.uncertainty_draws is not null
        and totals.year > {{ last_observed_year('settings', "'migration'") }}
)

select
    concat(
        'The control totals of ', source_file, ' hold in every draw up to ', max(year), ', so the intervals',
        if(has_parent, ' of the areas that they name show only the parent''s uncertainty.', concat(
            ' leave out their uncertainty. Control to a warehouse that was run with --draws, or give parent_draws that reach ',
            max(year), '.'
        ))
    ) as problem
from held
where not has_parent or area is not null
group by source_file, has_parent
