-- Each area's net migration rate by sex and age, less its overall level, so that it adds up to nobody.
-- It is shrunk towards that of areas of a like size, and that towards the pattern of all areas.
with measured as (
    select groups.area_id, past.sex, past.age, sum(past.migrants) as migrants, sum(past.at_risk) as at_risk
    from {{ ref('past_net_migration') }} as past
    inner join {{ ref('small_area_groups') }} as groups on past.group_id = groups.group_id
    group by all
),

cells as (
    select
        people.*,
        coalesce(measured.migrants, 0) as migrants,
        coalesce(measured.at_risk, 0) as at_risk,
        -- Each class of size is four times the one before.
        floor(log(4, greatest(trends.persons, 1))) as size_class,
        settings.migration_prior_people as prior
    from {{ ref('small_area_people') }} as people
    inner join {{ ref('small_area_trends') }} as trends on people.area_id = trends.area_id
    inner join {{ source('input', 'settings') }} as settings on people.scenario = settings.scenario
    left join measured on {{ same(['area_id', 'sex', 'age'], 'people', 'measured') }}
),

past_levels as (
    select area_id, coalesce(sum(migrants) / nullif(sum(shape * at_risk), 0), 0) as level from cells
    group by area_id
),

departures as (
    select cells.*, cells.migrants - past_levels.level * cells.shape * cells.at_risk as departure
    from cells
    inner join past_levels using (area_id)
),

classes as (
    select
        scenario,
        size_class,
        sex,
        age,
        coalesce(sum(sum(departure)) over all_sizes / nullif(sum(sum(at_risk)) over all_sizes, 0), 0) as of_all,
        {{ shrunk_level('sum(departure)', 'sum(at_risk)', 'of_all', 'any_value(prior)') }} as rate
    from departures
    group by scenario, size_class, sex, age
    window all_sizes as (partition by scenario, sex, age)
),

shrunk as (
    select
        departures.*,
        {{ shrunk_level('departures.departure', 'departures.at_risk', 'classes.rate', 'departures.prior') }} as rate
    from departures
    inner join classes using (scenario, size_class, sex, age)
),

remainders as (
    select area_id, coalesce(sum(rate * persons) / nullif(sum(shape * persons), 0), 0) as level from shrunk
    group by area_id
)

select shrunk.area_id, shrunk.sex, shrunk.age, shrunk.rate - remainders.level * shrunk.shape as rate
from shrunk
inner join remainders using (area_id)
