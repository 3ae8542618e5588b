-- The rate tables, keyed by integers and sorted so that each shard and year reads only its own.
create table memory.step.fertility as
select
    ids.shard,
    rates.year,
    seasons.quarter,
    {{ cell_number('ids.rate_group_id', "'female'", 'rates.age') }} as fertility_id,
    rates.rate * seasons.births_share as rate
from {{ ref('fertility_rates') }} as rates
inner join memory.step.rate_group_ids as ids on rates.scenario = ids.scenario and rates.rate_group = ids.rate_group
inner join {{ ref('quarters_of_year') }} as seasons on rates.scenario = seasons.scenario
where ids.component = 'fertility' and rates.rate > 0
order by ids.shard, rates.year;

create table memory.step.survival as
with ratios as (
    {% if uses('quarterly') %}
    select * from {{ ref('quarterly_survival_ratios') }}
    {% else %}
    select
        *,
        1 as quarter,
        true as at_birthday
    from {{ ref('survival_ratios') }}
    {% endif %}
)

select
    ids.shard,
    ratios.year,
    ratios.quarter,
    {{ cell_number('ids.rate_group_id', 'ratios.sex', 'ratios.age') }} * 2 + if(ratios.at_birthday, 1, 0) as survival_id,
    {% if step.draws %}
    -- A draw changes the life table's part of the hazard, and not the fall to zero at a closing age.
    -ln(coalesce(nullif(
        arg_max(ratios.survival_ratio, ratios.age) filter (ratios.age <= limits.last_rate_age) over by_age, 0
    ), 1)) as hazard,
    {% endif %}
    ratios.survival_ratio
from ratios
inner join memory.step.rate_group_ids as ids on ratios.scenario = ids.scenario and ratios.rate_group = ids.rate_group
inner join {{ ref('age_limits') }} as limits on ratios.scenario = limits.scenario
where ids.component = 'mortality'
window by_age as (
    partition by ids.rate_group_id, ratios.year, ratios.quarter, ratios.sex, ratios.at_birthday order by ratios.age
)
order by ids.shard, ratios.year;

create table memory.step.emigration as
with given as (
    select
        rates.year,
        {{ cell_number('ids.rate_group_id', 'rates.sex', 'rates.age') }} as emigration_id,
        {{ quarterly_emigration('rates.rate') if uses('quarterly') else 'rates.rate' }} as rate
    from {{ ref('emigration_probabilities') }} as rates
    inner join memory.step.rate_group_ids as ids on rates.scenario = ids.scenario and rates.rate_group = ids.rate_group
    where ids.component = 'emigration' and rates.rate > 0
)

select
    ids.shard,
    years.year,
    ids.emigration_id,
    coalesce(given.rate, 0) as rate
from (select distinct shard, emigration_id from memory.step.cells) as ids
cross join (select distinct year from {{ ref('calendar') }}) as years
left join given on years.year = given.year and ids.emigration_id = given.emigration_id
order by ids.shard, years.year;

create table memory.step.sex_ratios as
select
    strata.shard,
    ratios.year,
    ratios.stratum_id,
    ratios.males_per_female / (1 + ratios.males_per_female) as male_share
from {{ ref('sex_ratios') }} as ratios
inner join memory.step.strata as strata on ratios.stratum_id = strata.stratum_id
order by strata.shard, ratios.year;
