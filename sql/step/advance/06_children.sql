{% if step.features.kid_link %}
-- Kid Link: mothers meet the men of the right ages, and each couple's children take a race and an origin.
-- Method: 2014 National Projections, "Assigning Race, Hispanic Origin, Sex, and Nativity to Projected Births".
with men as (
    select
        draw,
        father_id,
        age,
        {{ sum_of('people', step) }} / 2 as men
    from ({{ at_both_ends('memory.step.men', step) }}) as men
    group by draw, father_id, age
),

pools as materialized (
    select
        men.draw,
        ages.area_id,
        men.father_id,
        ages.mother_age as age,
        sum(men.men) as men
    from men
    inner join memory.step.father_ages as ages on men.father_id = ages.father_id and men.age = ages.age
    group by all
),

-- A mother's chance of a father from a group is that group's weighted men, over all the weighted men: her pull.
-- The sums over groups and over ages are dot products of lists, since a row for each term is ten times slower.
courted as materialized (
    select
        by_age.draw,
        pairing.mother_id,
        by_age.age,
        list_dot_product(pairing.weights, by_age.men) as pull
    from (select draw, area_id, age, list(men order by father_id) as men from pools group by all) as by_age
    inner join memory.step.weights_of_fathers as pairing on by_age.area_id = pairing.area_id
),

met as materialized (
    select
        draw,
        mother_id,
        age,
        courted.age is not null as is_courted,
        courted.pull,
        coalesce(mothers.births, 0) as births
    from courted
    full join {{ step.mothers }} as mothers using (draw, mother_id, age)
),

by_mother as (
    select
        draw,
        mother_id,
        list(if(pull > 0, births / pull, 0) order by age) as births_per_pull
    from met
    where is_courted
    group by draw, mother_id
),

couples as (
    select
        by_mother.draw,
        pairing.mother_id,
        pairing.father_id,
        pairing.weight * list_dot_product(by_mother.births_per_pull, by_father.men) as births
    from by_mother
    inner join memory.step.pairing as pairing on by_mother.mother_id = pairing.mother_id
    inner join (select draw, father_id, list(men order by age) as men from pools group by all) as by_father
        on by_mother.draw = by_father.draw and pairing.father_id = by_father.father_id
    union all
    -- With no men to meet, the father is of the mother's group.
    select
        draw,
        mother_id,
        mother_id as father_id,
        sum(if(pull > 0, 0, births)) as births
    from met
    group by draw, mother_id
)

select
    couples.draw,
    links.child_id,
    {{ sum_of('couples.births * links.share', step) }} as births
from couples
inner join memory.step.children as links on couples.mother_id = links.mother_id and couples.father_id = links.father_id
group by all
{% else %}
-- Without Kid Link, children are of their mother's group.
select
    draw,
    mother_id as child_id,
    births
from {{ step.mothers }}
{% endif %}
