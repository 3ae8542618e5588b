-- No more than all of a cell's survivors can leave it, by moving and by emigrating together.
with routes as (
    select
        stratum_id,
        schedule_id,
        sum(rate) as rate
    from {{ ref('move_routes') }}
    group by all
),

emigration as (
    select
        members.stratum_id,
        rates.year,
        rates.sex,
        rates.age,
        rates.rate
    from {{ ref('emigration_probabilities') }} as rates
    inner join {{ ref('emigration_members') }} as members on {{ same(['scenario', 'rate_group'], 'rates', 'members') }}
),

-- Few strata come near 1 even if every rate peaks at once, and only those are added up cell by cell.
suspects as (
    select routes.stratum_id
    from routes
    inner join (select schedule_id, max(factor) as factor from {{ ref('move_schedules') }} group by all) as peaks
        on routes.schedule_id = peaks.schedule_id
    group by routes.stratum_id
    having sum(routes.rate * peaks.factor) > 1 - (select coalesce(max(rate), 0) from {{ ref('emigration_probabilities') }})
),

moving as (
    select
        routes.stratum_id,
        schedules.year,
        schedules.sex,
        schedules.age,
        sum(routes.rate * schedules.factor) as rate
    from routes
    semi join suspects on routes.stratum_id = suspects.stratum_id
    inner join {{ ref('move_schedules') }} as schedules on routes.schedule_id = schedules.schedule_id
    group by all
),

worst as (
    select
        moving.*,
        moving.rate + coalesce(emigration.rate, 0) as leaving,
        emigration.rate is not null as emigrates
    from moving
    left join emigration on {{ same(['stratum_id', 'year', 'sex', 'age'], 'moving', 'emigration') }}
    where leaving > 1 + 1e-9
    qualify row_number() over (partition by moving.stratum_id order by leaving desc, moving.year, moving.age, moving.sex) = 1
),

files as (
    select stratum_id, string_agg(distinct source_file, ' and ' order by source_file) as names
    from {{ ref('move_routes') }}
    group by stratum_id
)

select
    concat(
        files.names, ': the rates of moving', if(worst.emigrates, ' and emigrating', ''), ' out of ',
        {{ described_stratum('strata') }}, ', ', {{ described(['year', 'sex', 'age'], 'worst') }}, ' sum to ',
        round(worst.leaving, 6), ', which is more than everyone. Lower them; for percentages, set `per: 100`.'
    ) as problem
from worst
inner join {{ ref('strata') }} as strata on worst.stratum_id = strata.stratum_id
inner join files on worst.stratum_id = files.stratum_id
