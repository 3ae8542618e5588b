{% if step.features.kid_link %}
-- Kid Link: mothers meet the men of the right ages, and each couple's children take a race and an origin.
-- Method: 2014 National Projections, "Assigning Race, Hispanic Origin, Sex, and Nativity to Projected Births".
with mothers as materialized (
    select * from {{ step.mothers }}
),

men as (
    select
        draw,
        father_id,
        age,
        {{ sum_of('people', step) }} as men
    from ({{ at_both_ends('memory.step.men', step) }}) as men
    group by draw, father_id, age
),

pools as (
    select
        men.draw,
        men.father_id,
        ages.mother_age as age,
        sum(men.men) as men
    from men
    inner join memory.step.father_ages as ages on men.father_id = ages.father_id and men.age = ages.age
    group by all
),

suitors as materialized (
    select
        pools.draw,
        pairing.mother_id,
        pairing.father_id,
        pools.age,
        pairing.weight * pools.men as pull
    from pools
    inner join memory.step.pairing as pairing on pools.father_id = pairing.father_id
),

courted as materialized (
    select
        mothers.*,
        coalesce(totals.pull, 0) as pull
    from mothers
    left join (select draw, mother_id, age, {{ sum_of('pull', step) }} as pull from suitors group by all) as totals
        on mothers.draw = totals.draw and mothers.mother_id = totals.mother_id and mothers.age = totals.age
),

couples as (
    select
        courted.draw,
        courted.mother_id,
        suitors.father_id,
        {{ sum_of('courted.births * suitors.pull / courted.pull', step) }} as births
    from suitors
    inner join courted
        on suitors.draw = courted.draw and suitors.mother_id = courted.mother_id and suitors.age = courted.age
    where courted.pull > 0
    group by all
    union all
    -- With no men to meet, the father is of the mother's group.
    select
        draw,
        mother_id,
        mother_id as father_id,
        births
    from courted
    where courted.pull = 0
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
