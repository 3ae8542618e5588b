-- The strata to project, in shards that share nothing. Areas interact only through a control total.
create schema memory.step;

create table memory.step.strata as
with strata as (
    select
        strata.*{{ ' replace (null::integer as tenure)' if pools_tenure(step) }},
        if(settings.quarterly, 4, 1) as steps,
        limits.top_age,
        2e0 * (limits.top_age + 1) * steps * steps * (settings.end_year - settings.base_year) as work,
        settings.uncertainty_draws as draws,
        min(strata.stratum_id) over (partition by strata.scenario, strata.area) as area_id,
        min(strata.stratum_id) over (partition by strata.scenario) as scenario_id,
        min(strata.stratum_id) over (partition by strata.group_id) as entry_stratum_id
    from {{ ref('strata') }} as strata
    inner join {{ source('input', 'settings') }} as settings on strata.scenario = settings.scenario
    inner join {{ ref('age_limits') }} as limits on strata.scenario = limits.scenario
    {% if step.draws %}
    where settings.uncertainty_draws is not null {{ 'and coalesce(strata.tenure, 10) = 10' if pools_tenure(step) }}
    {% endif %}
),

units as (
    select
        *,
        if(
            scenario in (select totals.scenario from {{ source('input', 'control_totals') }} as totals),
            scenario_id,
            area_id
        ) as unit_id,
        sum(work) over (order by stratum_id) as work_so_far
    from strata
),

filled as (
    select
        *,
        if(
            sum(work) over () <= {{ step.most_cells_unsharded }}, 0, min(work_so_far) over (partition by unit_id)
        ) // {{ step.cells_in_shard }} as bucket
    from units
)

select
    *,
    -- Each scenario has its own draws, so a shard of draws holds only one.
    cast(dense_rank() over (order by {{ 'scenario_id, ' if step.draws }}floor(bucket)) as integer) as shard
from filled
order by stratum_id;

-- Where each stratum's people are in the step: with the settled foreign born, if years since entry are pooled.
create table memory.step.places as
select
    given.stratum_id as given_id,
    strata.stratum_id,
    strata.shard as in_shard
from {{ ref('strata') }} as given
inner join memory.step.strata as strata
    on {{ 'given.group_id = strata.group_id' if pools_tenure(step) else 'given.stratum_id = strata.stratum_id' }};

create table memory.step.shards as
select
    shard,
    min(scenario) as scenario,
    sum(2 * (top_age + 1) * steps) as cells_in_period,
    max(draws) as draws
from memory.step.strata
group by shard
order by shard;

create table memory.step.rate_groups as
select
    members.*,
    strata.shard,
    dense_rank() over (partition by members.component order by strata.shard, members.scenario, members.rate_group)
        as rate_group_id
from (
    {% for component in ['fertility', 'mortality', 'emigration'] %}
    select
        '{{ component }}' as component,
        scenario,
        rate_group,
        stratum_id
    from {{ ref(component ~ '_members') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
) as members
inner join memory.step.strata as strata on members.stratum_id = strata.stratum_id;

create table memory.step.rate_group_ids as
select distinct * exclude (stratum_id) from memory.step.rate_groups;
