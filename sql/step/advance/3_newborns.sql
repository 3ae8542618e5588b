-- Kid Link: mothers meet the men of the right ages, and each couple's children take a race and an origin.
-- Method: 2014 National Projections, "Assigning Race, Hispanic Origin, Sex, and Nativity to Projected Births".
insert into memory.step.year_{{ year }}
with mothers as (
    select
        mother_id,
        age,
        sum(births) as births
    from memory.step.mothers_{{ year }}
    group by mother_id, age
),

pools as (
    select
        ages.father_id,
        ages.mother_age,
        sum(parents.people) as men
    from memory.step.parents as parents
    inner join memory.step.father_ages as ages on parents.cell_id = ages.cell_id
    group by ages.father_id, ages.mother_age
),

suitors as (
    select
        pairing.mother_id,
        pairing.father_id,
        pools.mother_age as age,
        pairing.weight * pools.men as pull
    from pools
    inner join {{ ref('pairing_weights') }} as pairing on pools.father_id = pairing.father_id
    where pairing.weight * pools.men > 0
),

total_pull as (
    select
        mother_id,
        age,
        sum(pull) as pull
    from suitors
    group by mother_id, age
),

-- With no men to meet, as in any study without Kid Link, the father is of the mother's group.
couples as (
    select
        mothers.mother_id,
        coalesce(suitors.father_id, mothers.mother_id) as father_id,
        sum(mothers.births * coalesce(suitors.pull / total_pull.pull, 1)) as births
    from mothers
    left join total_pull on mothers.mother_id = total_pull.mother_id and mothers.age = total_pull.age
    left join suitors on mothers.mother_id = suitors.mother_id and mothers.age = suitors.age
    group by all
),

children as (
    select
        links.child_id,
        sum(couples.births * links.share) as births
    from couples
    inner join {{ ref('children_of_couples') }} as links
        on couples.mother_id = links.mother_id and couples.father_id = links.father_id
    group by links.child_id
),

born as (
    select
        cells.*,
        0e0 as opening,
        coalesce(children.births, 0)
        * if(cells.sex = 'male', ratios.males_per_female, 1) / (1 + ratios.males_per_female) as births
    from memory.step.newborn_cells as cells
    inner join {{ ref('sex_ratios') }} as ratios on cells.stratum_id = ratios.stratum_id
    left join children on cells.stratum_id = children.child_id
    where ratios.year = {{ year }}
),

rated as (
    {{ with_rates('born', year, features.pooled_outflows) }}
)

select * from ({{ close_cohorts('rated') }}) as closed;
