-- Who can be a parent, whom they pair with, and where their children go.
create table memory.step.father_ages as
select
    strata.shard,
    strata.area_id,
    strata.stratum_id as father_id,
    ranges.mother_age,
    cast(unnest(range(ranges.youngest_father, ranges.oldest_father + 1)) as integer) as age
from memory.step.strata as strata
inner join {{ ref('father_age_ranges') }} as ranges on strata.scenario = ranges.scenario
where strata.stratum_id = strata.birth_stratum_id
order by all;

create table memory.step.men as
select
    shard,
    cell_id,
    birth_stratum_id as father_id,
    age,
    migrants_are_parents
from memory.step.cells as cells
semi join memory.step.father_ages as ages on cells.birth_stratum_id = ages.father_id and cells.age = ages.age
where is_male and quarter = 1;

create table memory.step.pairing as
select
    strata.shard,
    pairing.mother_id,
    pairing.father_id,
    pairing.weight
from {{ ref('pairing_weights') }} as pairing
inner join memory.step.strata as strata on pairing.mother_id = strata.stratum_id
where pairing.uses_kid_link;

create table memory.step.weights_of_fathers as
select
    pairing.shard,
    strata.area_id,
    pairing.mother_id,
    list(pairing.weight order by pairing.father_id) as weights
from memory.step.pairing as pairing
inner join memory.step.strata as strata on pairing.mother_id = strata.stratum_id
group by all;

create table memory.step.children as
select
    strata.shard,
    links.mother_id,
    links.father_id,
    links.child_id,
    links.share
from {{ ref('children_of_couples') }} as links
inner join memory.step.strata as strata on links.mother_id = strata.stratum_id;
