-- The children are divided by sex, and some die before the year ends. They share age 0 with its migrants.
-- Method: 2014 National Projections, "Methods": births, adjusted for infant mortality and migration, are the people under 1.
with born as (
    select
        children.child_id as stratum_id,
        sexes.sex,
        sum(children.births * if(sexes.sex = 'male', ratios.males_per_female, 1) / (1 + ratios.males_per_female)) as births
    from (select child_id, sum(births) as births from children group by child_id) as children
    inner join {{ ref('sex_ratios') }} as ratios on children.child_id = ratios.stratum_id
    cross join (values ('female'), ('male')) as sexes (sex)
    where ratios.year = this_year
    group by all
)

select
    migration.* replace (
        coalesce(born.births, 0) as births,
        coalesce(born.births, 0) * (1 - migration.survival_ratio) as deaths
    )
from migration
left join born using (stratum_id, sex)
where migration.age = 0
