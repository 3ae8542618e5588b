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
    strata.shard,
    factors.year,
    factors.profile_id,
    if(factors.direction = 'in', factors.factor, 0) as immigrants,
    if(factors.direction = 'out' and not factors.is_pooled, factors.factor, 0) as emigrants,
    if(factors.direction != 'out' and not factors.is_pooled, factors.factor, 0) as net_inflow,
    if(factors.direction = 'out' and factors.is_pooled, factors.factor, 0) as pooled_emigrants,
    if(factors.direction = 'net' and factors.is_pooled, -factors.factor, 0) as pooled_net_outflow,
    factors.is_pooled and factors.leaves_open = 'nativity' as takes_natives
from factors
inner join memory.step.strata as strata on factors.stratum_id = strata.stratum_id
order by strata.shard, factors.year, factors.profile_id;

create table memory.step.flow_profiles as
select
    years.shard,
    years.first_year,
    years.last_year,
    profiles.profile_id,
    {{ cell_number('profiles.stratum_id', 'profiles.sex', 'profiles.age') }} as ledger_cell_id,
    profiles.persons
from {{ ref('assumed_migration') }} as profiles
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
