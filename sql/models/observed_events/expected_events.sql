-- The births and deaths that each past slice would have in a year, with its population at each known date
-- and the assumed rates of the first projected year.
-- Grain: slice_id, year.
with people as (
    select
        base.stratum_id,
        settings.base_year as year,
        base.sex,
        base.age,
        base.population
    from {{ ref('base_population') }} as base
    inner join {{ source('input', 'settings') }} as settings on base.scenario = settings.scenario
    {% if uses('tables.past_populations') %}
    union all
    -- Where rates differ by years since entry, a past population takes those of the longest settled.
    select
        strata.stratum_id,
        past.year,
        past.sex,
        past.age,
        past.persons as population
    from {{ ref('past_population_cells') }} as past
    inner join {{ ref('strata') }} as strata on past.group_id = strata.group_id
    inner join {{ source('input', 'settings') }} as settings on past.scenario = settings.scenario
    where strata.stratum_id = strata.next_stratum_id and past.year < settings.base_year
    {% endif %}
),

{% for component in ['fertility', 'mortality'] %}
first_{{ component }} as (
    select rates.*
    from {{ ref('assumed_' ~ component) }} as rates
    inner join {{ source('input', 'settings') }} as settings
        on rates.scenario = settings.scenario and rates.year = settings.base_year + 1
),
{% endfor %}

death_rates as (
    {{ life_tables('first_mortality') }}
),

-- Only strata that have a past level are worked out.
levelled as (
    select strata.stratum_id, levels.scenario, levels.component, levels.past_slice_id
    from {{ ref('strata') }} as strata
    inner join {{ ref('level_members') }} as levels on strata.group_id = levels.group_id
    where levels.past_slice_id is not null
),

at_risk as (
    select
        members.scenario,
        members.source_group as rate_group,
        people.* replace (least(people.age, limits.last_rate_age) as age)
    from people
    inner join {{ ref('mortality_members') }} as members on people.stratum_id = members.stratum_id
    inner join {{ ref('age_limits') }} as limits on members.scenario = limits.scenario
    semi join (select * from levelled where component = 'mortality') as levelled on people.stratum_id = levelled.stratum_id
),

events as (
    select
        'fertility' as component,
        people.stratum_id,
        people.year,
        sum(people.population * rates.rate) as events
    from people
    inner join {{ ref('fertility_members') }} as members on people.stratum_id = members.stratum_id
    inner join first_fertility as rates
        on members.scenario = rates.scenario and members.source_group = rates.rate_group and people.age = rates.age
    where people.sex = 'female'
    group by all
    union all
    select
        'mortality' as component,
        at_risk.stratum_id,
        at_risk.year,
        sum(at_risk.population * rates.mx) as events
    from at_risk
    inner join death_rates as rates using (scenario, rate_group, sex, age)
    group by all
)

select
    levelled.scenario,
    levelled.past_slice_id as slice_id,
    events.year,
    sum(events.events) as expected
from events
inner join levelled using (stratum_id, component)
group by all
