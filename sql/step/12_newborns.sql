-- The children are divided by sex, and some die before the year ends. They share age 0 with its migrants.
-- Method: 2014 National Projections, "Methods": births, adjusted for infant mortality and migration, are the people under 1.
with sex_ratios as (
    select stratum_id as child_id, males_per_female
    from {{ ref('sex_ratios') }}
    where year = this_year
),

born as (
    select
        children.child_id as stratum_id,
        sexes.sex,
        sum(children.births * if(sexes.sex = 'male', sex_ratios.males_per_female, 1) / (1 + sex_ratios.males_per_female))
            as births
    from children
    inner join sex_ratios using (child_id)
    cross join (values ('female'), ('male')) as sexes (sex)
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
