{{ config(used_if_any=ref('father_age_ranges')) }}
{% call(before) amend('children') %}
-- Kid Link: mothers meet the men of the right ages, and each couple's children take a race and an origin.
-- Method: 2014 National Projections, "Assigning Race, Hispanic Origin, Sex, and Nativity to Projected Births".
with father_ages as (
    select
        strata.stratum_id as father_id,
        ranges.mother_age,
        cast(unnest(range(ranges.youngest_father, ranges.oldest_father + 1)) as integer) as age
    from strata
    inner join {{ ref('father_age_ranges') }} as ranges using (scenario)
    where strata.stratum_id = strata.birth_stratum_id
),

men as (
    select strata.birth_stratum_id as father_id, mid_year.age, sum(mid_year.people) as men
    from mid_year
    inner join strata using (stratum_id)
    where mid_year.sex = 'male' and mid_year.age in (select father_ages.age from father_ages)
    group by all
),

-- The men of each group who could be the father, for each age of mother.
fathers as (
    select men.father_id, father_ages.mother_age as age, sum(men.men) as men
    from men
    inner join father_ages using (father_id, age)
    group by all
),

-- A group's chance of providing the father is its weighted men, over all the weighted men.
suitors as not materialized (
    select pairing.mother_id, fathers.father_id, fathers.age, pairing.weight * fathers.men as men
    from fathers
    inner join {{ ref('pairing_weights') }} as pairing using (father_id)
),

mothers as (
    select by_age.*, coalesce(all_suitors.men, 0) as men
    from (select mother_id, age, sum(births) as births from births group by all) as by_age
    left join (select mother_id, age, sum(men) as men from suitors group by all) as all_suitors using (mother_id, age)
),

couples as (
    select suitors.mother_id, suitors.father_id, sum(suitors.men * mothers.births_per_man) as births
    from suitors
    inner join (select mother_id, age, if(men > 0, births / men, 0) as births_per_man from mothers) as mothers
        using (mother_id, age)
    group by all
    union all
    -- With no men to meet, the father is of the mother's group.
    select mother_id, mother_id as father_id, sum(if(men > 0, 0, births)) as births
    from mothers
    group by mother_id
)

select
    links.child_id,
    couples.births * links.share as births
from couples
inner join {{ ref('children_of_couples') }} as links using (mother_id, father_id)
{% endcall %}
