-- The scenarios of the report. Only the first few get charts of their own, so that the page stays small.
select
    settings.scenario,
    settings.description,
    settings.base_year,
    settings.end_year,
    settings.uncertainty_draws as draws,
    settings.uncertainty_seed as seed,
    settings.inflation_deflation_enabled as is_deflated,
    row_number() over (order by chosen.position, settings.scenario_order) as position,
    row_number() over (order by chosen.position, settings.scenario_order) <= 8 as is_detailed
from input.settings as settings
inner join temp.chosen as chosen on settings.scenario = chosen.scenario
