-- Each year's Kid Link split, worked out again from the women and men in the ledger.
-- Method: 2014 National Projections, "Assigning Race, Hispanic Origin, Sex, and Nativity to Projected Births".
with strata as (
    select * from {{ ref('projected_strata') }} as strata
    semi join {{ ref('father_age_ranges') }} as ranges on strata.scenario = ranges.scenario
),

classes as (
    select
        stratum_id,
        migration_timing != 'end' as counts_migrants,
        min(stratum_id) over (partition by birth_stratum_id, fertility_group) as class_id
    from strata
),

ages as (
    select
        min(least(mother_age, youngest_father)) as youngest,
        max(greatest(mother_age, oldest_father)) as oldest
    from {{ ref('father_age_ranges') }}
),

parents as materialized (
    select
        people.*,
        strata.birth_stratum_id as parent_id
    from (
        {{ mid_period_people('classes', 'counts.age between (select youngest from ages) and (select oldest from ages)') }}
    ) as people
    inner join strata on people.class_id = strata.stratum_id
),

mothers as (
    select parents.year, parents.quarter, parents.parent_id as mother_id, parents.age, sum(parents.people * rates.rate) as births
    from parents
    inner join strata on parents.class_id = strata.stratum_id
    inner join {{ ref('fertility_rates') }} as rates
        on
            strata.scenario = rates.scenario
            and strata.fertility_group = rates.rate_group
            and {{ same(['year', 'age'], 'parents', 'rates') }}
    where parents.sex = 'female'
    group by all
),

father_ages as (
    select
        strata.stratum_id as parent_id,
        ranges.mother_age,
        cast(unnest(range(ranges.youngest_father, ranges.oldest_father + 1)) as integer) as age
    from strata
    inner join {{ ref('father_age_ranges') }} as ranges using (scenario)
    where strata.stratum_id = strata.birth_stratum_id
),

fathers as (
    select parents.year, parents.quarter, parent_id as father_id, father_ages.mother_age as age, sum(parents.people) as men
    from parents
    inner join father_ages using (parent_id, age)
    where parents.sex = 'male'
    group by all
),

suitors as not materialized (
    select fathers.year, fathers.quarter, fathers.age, pairing.mother_id, father_id, pairing.weight * fathers.men as men
    from fathers
    inner join {{ ref('pairing_weights') }} as pairing using (father_id)
),

courted as (
    select mothers.*, coalesce(all_suitors.men, 0) as men
    from mothers
    left join (select year, quarter, mother_id, age, sum(men) as men from suitors group by all) as all_suitors
        using (year, quarter, mother_id, age)
),

couples as (
    select year, mother_id, suitors.father_id, sum(courted.births * suitors.men / courted.men) as births
    from suitors
    inner join courted using (year, quarter, mother_id, age)
    where courted.men > 0
    group by all
    union all
    -- With no men to meet, the father is of the mother's group.
    select year, mother_id, mother_id as father_id, births from courted
    where men = 0
),

children as (
    select couples.year, mother_id, father_id, links.child_id, sum(couples.births * links.share) as births
    from couples
    inner join {{ ref('children_of_couples') }} as links using (mother_id, father_id)
    group by all
)

select
    child.scenario,
    children.year,
    child.area,
    mother.race as mother_race,
    mother.origin as mother_origin,
    father.race as father_race,
    father.origin as father_origin,
    child.race as child_race,
    child.origin as child_origin,
    children.births,
    children.child_id
from children
inner join strata as mother on children.mother_id = mother.stratum_id
inner join strata as father on children.father_id = father.stratum_id
inner join strata as child on children.child_id = child.stratum_id
