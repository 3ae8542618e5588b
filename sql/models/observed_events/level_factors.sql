-- What observed events do to each projected year: the past years' level, times that of the last year solved.
-- Grain: level_id, year.
with levels as (
    select distinct * exclude (group_id) from {{ ref('level_members') }}
),

-- One year's few events are a poor guide to later ones, so what is carried on is shrunk towards all slices together.
solved as (
    select
        solved.*,
        coalesce(sum(solved.factor * solved.expected) over together / nullif(sum(solved.expected) over together, 0), 1)
            as parent_factor,
        if(solved.component = 'migration', solved.factor, {{ shrunk_level(
            'solved.factor * solved.expected', 'solved.expected', 'parent_factor', 'settings.observed_events_prior_events'
        ) }}) as carried_factor
    from {{ ref('solved_levels') }} as solved
    inner join {{ source('input', 'settings') }} as settings on solved.scenario = settings.scenario
    window together as (partition by solved.scenario, solved.component, solved.year)
),

fading as (
    select
        components.scenario,
        components.component,
        calendar.year,
        greatest(calendar.year - {{ last_observed_year('settings', 'components.component') }}, 0) as years_on,
        coalesce(
            case components.component
                when 'fertility' then settings.observed_events_fertility_fade_years
                when 'mortality' then settings.observed_events_mortality_fade_years
                else settings.observed_events_migration_fade_years
            end,
            settings.observed_events_fade_years
        ) as fade_years
    from (select distinct levels.scenario, levels.component from levels) as components
    inner join {{ ref('levelled_years') }} as calendar on components.scenario = calendar.scenario
    inner join {{ source('input', 'settings') }} as settings on components.scenario = settings.scenario
),

yearly as (
    select
        levels.*,
        fading.year,
        if(fading.fade_years is null, 1, greatest(1 - fading.years_on / fading.fade_years, 0)) as share_kept
    from levels
    inner join fading on levels.scenario = fading.scenario and levels.component = fading.component
),

in_full as (
    select
        yearly.*,
        coalesce(past.factor, 1) * coalesce(if(solved.year = yearly.year, solved.factor, solved.carried_factor), 1)
            as factor,
        coalesce(solved.persons, 0) as persons,
        case
            when yearly.share_kept < 1 then 'faded'
            when solved.year = yearly.year then 'solved'
            when solved.year is not null then 'carried'
            when past.factor is not null then 'standardised'
            else 'assumed'
        end as basis
    from yearly
    asof left join solved on yearly.projected_slice_id = solved.slice_id and yearly.year >= solved.year
    left join {{ ref('standardised_levels') }} as past on yearly.past_slice_id = past.slice_id
)

select
    scenario,
    year,
    component,
    area,
    race,
    origin,
    nativity,
    share_kept * factor + (1 - share_kept) as factor,
    share_kept * persons as persons,
    basis,
    level_id
from in_full
order by scenario, component, level_id, year
