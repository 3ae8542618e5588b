{{ config(severity='warn') }}
-- Moves that may not be what the study meant.
with routes as (
    select * replace ({{ each_sex('sex') }} as sex) from {{ ref('move_routes') }}
),

pools as (
    select distinct scenario, pool from routes
    where to_stratum_id is null
),

repeated as (
    select
        source_file,
        source_row
    from routes
    where source_row is not null
    qualify
        coalesce(age, 0) <= max(coalesce(age_to, 999)) over (
            partition by stratum_id, pool_id, sex, given_year
            order by coalesce(age, 0), source_file, source_row rows between unbounded preceding and 1 preceding
        )
        or (given_year is null and count(given_year) over (partition by stratum_id, pool_id, sex, age) > 0)
)

select
    concat(
        source_file, ', row ', min(source_row), ': another row gives some of these people the same move, and the two ',
        'are added. If one is a total, remove it.'
    ) as problem
from repeated
group by source_file
union all
select distinct
    concat(routes.source_file, ': ', routes.given_year, ' is ', if(is_late, 'used for earlier', 'held for later'), ' years.')
        as problem
from (
    select routes.*, routes.given_year = routes.given_years[1] and routes.given_year > settings.base_year + 1 as is_late
    from routes
    inner join {{ source('input', 'settings') }} as settings on routes.scenario = settings.scenario
    where is_late or (routes.given_year = routes.given_years[-1] and routes.given_year < settings.end_year)
) as routes
union all
select distinct
    concat(shares.source_file, ' is not used', ' for the pool ' || shares.pool, ': no move enters that pool.') as problem
from {{ ref('destination_share_rows') }} as shares
anti join pools on {{ same(['scenario', 'pool'], 'shares', 'pools') }}
semi join routes on shares.scenario = routes.scenario
union all
select distinct
    concat(source_file, ', row ', min(source_row), ': rates at age 0 are not used. Children born in a year do not move in it.')
        as problem
from routes
where age_to = 0
group by scenario, source_file
union all
select distinct concat(source_file, ' is not used: it shapes counts of movers, and rates stand as given.') as problem
from {{ source('input', 'move_profile') }}
where scenario not in (select routes.scenario from routes where routes.follows_profile)
union all
select distinct
    concat(
        'Scenario ', changes.scenario, ', change ', changes.change_id, ' alters the moves out of the areas that it names. ',
        'Moves into them are as before.'
    ) as problem
from {{ source('input', 'changes') }} as changes
semi join (select distinct scenario, unnest(change_ids) as change_id from routes where flow = 'between_areas') as hits
    on {{ same(['scenario', 'change_id'], 'changes', 'hits') }}
where changes.area is not null and changes.flow is null
