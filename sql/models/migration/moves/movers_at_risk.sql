-- Each count of movers beside those who could make the move: the first year's survivors, outside group quarters.
-- Survival is taken before a scenario's changes, so that scenarios share their rates of moving.
{% set route = [
    'area', 'race', 'origin', 'nativity', 'years_since_entry', 'years_since_entry_to',
    'to_area', 'to_race', 'to_origin', 'to_nativity', 'pool', 'sex',
] %}
-- A route that one of the years leaves out had no movers in it.
with yearly as (
    select
        *,
        {{ flow_of_move() }} as flow,
        if(year is null, 1, count(distinct year) over (partition by scenario, flow)) as years
    from ({{ labelled_moves(source('input', 'movers')) }}) as movers
),

averaged as (
    select
        {{ listed(['scenario'] + route, 'yearly') }},
        least(coalesce(yearly.age, 0), limits.top_age) as age,
        least(yearly.age_to, limits.top_age) as age_to,
        yearly.flow = 'between_areas' as follows_profile,
        if(yearly.year is null, yearly.source_file, null) as undated_file,
        min(yearly.source_file) as source_file,
        arg_min(yearly.source_row, (yearly.source_file, yearly.source_row)) as source_row,
        sum(yearly.movers / yearly.years) as movers
    from yearly
    inner join {{ ref('age_limits') }} as limits on yearly.scenario = limits.scenario
    group by all
),

counts as materialized (
    select
        * exclude (undated_file),
        row_number() over () as count_id
    from averaged
),

households as (
    select stratum_id, sex, age, population from {{ ref('base_population') }}
    {% if uses('tables.group_quarters') %}
    union all
    select residents.stratum_id, residents.sex, residents.age, -residents.population as population
    from {{ ref('group_quarters_cells') }} as residents
    inner join {{ source('input', 'settings') }} as settings
        on residents.scenario = settings.scenario and residents.year = settings.base_year
    {% endif %}
),

survivors as (
    select
        strata.next_stratum_id as stratum_id,
        survival.sex,
        survival.age,
        propensities.propensity,
        greatest(sum(households.population * survival.survival_ratio), 0) as persons
    from households
    inner join {{ ref('strata') }} as strata on households.stratum_id = strata.stratum_id
    inner join {{ ref('age_limits') }} as limits on strata.scenario = limits.scenario
    inner join {{ ref('mortality_members') }} as members on strata.next_stratum_id = members.stratum_id
    inner join {{ ref('jump_off_survival') }} as survival
        on
            members.scenario = survival.scenario
            and members.source_group = survival.rate_group
            and households.sex = survival.sex
            and least(households.age + 1, limits.top_age) = survival.age
    inner join {{ ref('move_propensities') }} as propensities
        on {{ same(['scenario', 'sex', 'age'], 'survival', 'propensities') }}
    group by all
),

starts as (
    {{ with_destinations('counts') }}
),

-- An origin's many destinations share a few spans of ages, so each span is added up once.
spans as (
    select
        spans.*,
        sum(survivors.persons * if(spans.follows_profile, survivors.propensity, 1)) as at_risk
    from (select distinct stratum_id, sex, age, age_to, follows_profile from starts) as spans
    inner join survivors on spans.stratum_id = survivors.stratum_id
    where coalesce(spans.sex = survivors.sex, true) and survivors.age between spans.age and spans.age_to
    group by all
),

exposed as (
    select
        starts.count_id,
        coalesce(sum(spans.at_risk), 0) as at_risk
    from starts
    left join spans on {{ same(['stratum_id', 'sex', 'age', 'age_to', 'follows_profile'], 'starts', 'spans') }}
    group by starts.count_id
)

select
    counts.* exclude (count_id),
    exposed.at_risk
from counts
left join exposed on counts.count_id = exposed.count_id
