-- Counted flows, as profiles of cells and each year's factors. An outflow that leaves open its years since entry or
-- its nativity is pooled, and waits for the step to share it out.
create table memory.step.flow_factors as
with factors as (
    select
        *,
        leaves_open != 'nothing' and (direction = 'out' or persons < 0) as is_pooled
    from {{ ref('migration_factors') }}
)

select
    places.in_shard as shard,
    factors.year,
    factors.profile_id,
    if(factors.direction = 'in', factors.factor, 0) as immigrants,
    if(factors.direction = 'out' and not factors.is_pooled, factors.factor, 0) as emigrants,
    if(factors.direction != 'out' and not factors.is_pooled, factors.factor, 0) as net_inflow,
    if(factors.direction = 'out' and factors.is_pooled, factors.factor, 0) as pooled_emigrants,
    if(factors.direction = 'net' and factors.is_pooled, -factors.factor, 0) as pooled_net_outflow,
    factors.is_pooled and factors.leaves_open = 'nativity' as takes_natives
from factors
inner join memory.step.places as places on factors.stratum_id = places.given_id
order by shard, factors.year, factors.profile_id;

create table memory.step.flow_profiles as
select
    years.shard,
    years.first_year,
    years.last_year,
    profiles.profile_id,
    {{ cell_number('places.stratum_id', 'profiles.sex', 'profiles.age') }} as ledger_cell_id,
    profiles.persons
from {{ ref('assumed_migration') }} as profiles
inner join memory.step.places as places on profiles.stratum_id = places.given_id
inner join (
    select
        shard,
        profile_id,
        min(year) as first_year,
        max(year) as last_year
    from memory.step.flow_factors
    group by all
) as years on profiles.profile_id = years.profile_id
where profiles.persons != 0
order by years.shard, years.first_year, profiles.profile_id, ledger_cell_id;

{% if pools_tenure(step) %}
-- Pooled, everyone leaves at the settled rate. These are the scenario's further emigrants, who arrived recently.
create table memory.step.recent_emigrants as
with rates as (
    select
        members.stratum_id,
        rates.year,
        rates.sex,
        rates.age,
        rates.rate
    from {{ ref('emigration_members') }} as members
    inner join {{ ref('emigration_probabilities') }} as rates on {{ same(['scenario', 'rate_group'], 'members', 'rates') }}
    semi join memory.step.places as places on members.stratum_id = places.given_id
),

recent as (
    select
        places.*,
        ledger.year,
        cast(ledger.sex as varchar) as sex,
        ledger.age,
        ledger.{{ stepped('opening') }} as opening
    from {{ source('projection', 'ledger') }} as ledger
    inner join memory.step.places as places on ledger.stratum_id = places.given_id
    where places.given_id != places.stratum_id
)

select
    recent.in_shard as shard,
    recent.year,
    {{ cell_number('recent.stratum_id', 'recent.sex', 'recent.age') }} as ledger_cell_id,
    sum(recent.opening * (coalesce(own.rate, 0) - coalesce(settled.rate, 0))) as before_deaths
from recent
left join rates as own on recent.given_id = own.stratum_id and {{ same(['year', 'sex', 'age'], 'recent', 'own') }}
left join rates as settled on {{ same(['stratum_id', 'year', 'sex', 'age'], 'recent', 'settled') }}
group by all
order by all;
{% endif %}
