-- The time-series model of each component: as the study sets it, or else fitted to its past, or else a default.
with chosen as (
    {% for component, spread, trend_spread in [('fertility', 0.03, 0), ('mortality', 0.015, 0.003), ('migration', 0.2, 0)] %}
    select
        scenario,
        '{{ component }}' as component,
        uncertainty_{{ component }}_spread as spread,
        uncertainty_{{ component }}_persistence as persistence,
        uncertainty_{{ component }}_trend_spread as trend_spread,
        {{ spread }}e0 as default_spread,
        {{ trend_spread }}e0 as default_trend_spread
    from {{ source('input', 'settings') }}
    where coalesce(uncertainty_draws, uncertainty_replay) is not null
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

levels as (
    select * from {{ ref('past_levels') }}
),

-- A year's changes run on into the next, so the spread is fitted to changes over up to ten years.
histories as (
    select
        scenario,
        component,
        count(*) as years,
        least(count(*) // 3, 10) as horizon,
        -- A forecast of mortality is expected to have a trend; one of the others is not.
        if(component = 'mortality', (arg_max(log_level, year) - arg_min(log_level, year)) / (max(year) - min(year)), 0)
            as drift
    from levels
    group by scenario, component
    having count(*) >= 10 and bool_and(isfinite(log_level))
),

moves as (
    select
        histories.scenario,
        histories.component,
        histories.years,
        histories.horizon,
        avg(pow(later.log_level - earlier.log_level - histories.horizon * histories.drift, 2)) as variance
    from histories
    inner join levels as earlier on {{ same(['scenario', 'component'], 'histories', 'earlier') }}
    inner join levels as later
        on {{ same(['scenario', 'component'], 'histories', 'later') }} and later.year = earlier.year + histories.horizon
    group by all
),

fitted as (
    select
        chosen.*,
        moves.years,
        -- The variance of a change over h years is 2 spread^2 (1 - p^h) / (1 - p^2), which is h spread^2 at p = 1.
        sqrt(moves.variance / if(
            chosen.persistence = 1,
            moves.horizon,
            2 * (1 - pow(chosen.persistence, moves.horizon)) / (1 - pow(chosen.persistence, 2))
        )) as fitted_spread,
        case when chosen.spread is not null then 'set' when moves.years is not null then 'fitted' else 'default' end
            as basis
    from chosen
    left join moves on chosen.scenario = moves.scenario and chosen.component = moves.component
)

select
    scenario,
    component,
    coalesce(spread, fitted_spread, default_spread) as spread,
    persistence,
    coalesce(trend_spread, case
        when basis = 'default' then default_trend_spread
        when basis = 'fitted' and component = 'mortality' then fitted_spread / sqrt(years - 1)
        else 0
    end) as trend_spread,
    basis,
    if(basis = 'fitted', years, null) as years_fitted
from fitted
