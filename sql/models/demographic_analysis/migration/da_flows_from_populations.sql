-- Net migration as a residual, for years in which none was recorded: a cohort's growth from its births to the first
-- past population, and from each to the next, plus its deaths. The errors of those populations become migration.
-- Grain: scenario, year, sex, race, origin, age.
{% set labels = ['sex', 'race', 'origin'] %}
with dated as (
    {{ da_in_estimate_years(source('input', 'da_past_populations'), ['population'], is_stock=true) }}
),

single_ages as (
    {{ split_age_groups('dated', ['scenario', 'year'] + labels, 'population') }}
),

counted as (
    select
        *,
        year - age as birth_year
    from single_ages
    where age_to is not null
),

-- The reference series' births and deaths, signed as they enter the residual.
events as (
    select
        events.*,
        settings.base_year - events.age as birth_year
    from (
        select {{ listed(['scenario', 'series', 'year', 'age'] + labels) }}, -births as persons
        from {{ ref('da_cohort_births') }}
        union all
        select {{ listed(['scenario', 'series', 'year', 'age'] + labels) }}, deaths as persons
        from {{ ref('da_cohort_deaths') }}
    ) as events
    inner join {{ source('input', 'settings') }} as settings on events.scenario = settings.scenario
    where events.series = settings.demographic_analysis_series
),

periods as (
    select
        scenario,
        birth_year,
        year,
        lag(year, 1, birth_year - 1) over (partition by scenario, birth_year order by year) as first_year,
        min(source_file) as source_file,
        min(source_row) as source_row
    from counted
    semi join {{ ref('da_registered_births') }} as births
        on counted.scenario = births.scenario and counted.birth_year = births.year
    group by scenario, birth_year, year
),

terms as (
    select
        periods.*,
        {{ listed(labels, 'counted') }},
        if(counted.year = periods.year, counted.population, -counted.population) as persons
    from periods
    inner join counted on {{ same(['scenario', 'birth_year'], 'periods', 'counted') }}
    where counted.year in (periods.first_year, periods.year)
    union all
    select
        periods.*,
        {{ listed(labels, 'events') }},
        events.persons
    from periods
    inner join events on {{ same(['scenario', 'birth_year'], 'periods', 'events') }}
    where events.year > periods.first_year and events.year <= periods.year
)

select
    {{ listed(['scenario', 'year', 'source_file', 'source_row'] + labels) }},
    'residual_migration' as flow,
    null as variant,
    year - birth_year as age,
    year - birth_year as age_to,
    sum(persons) as persons
from terms
group by all
