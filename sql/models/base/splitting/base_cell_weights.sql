-- The base's weights, made to follow its curves where it is in age groups.
with curves as (
    select * from {{ ref('base_age_curves') }}
),

labels as (
    select distinct * exclude (first_age, last_age, persons) from curves
),

-- Where margins overlap, a group follows the curve that says most about it.
followed as (
    select
        group_id,
        cell_sex,
        first(curve_id order by area is null, race is null, origin is null, nativity is null, sex is null) as curve_id
    from (
        select
            *,
            {{ each_sex('sex') }} as cell_sex
        from ({{ matching('labels', ref('groups'), ['group_id']) }}) as matched
    ) as by_sex
    group by all
),

cells as (
    select
        weights.*,
        followed.curve_id
    from {{ ref('base_weights') }} as weights
    left join followed on weights.group_id = followed.group_id and weights.sex = followed.cell_sex
),

stationary as (
    select
        curve_id,
        age,
        avg(age_weight) as weight
    from cells
    where curve_id is not null
    group by all
),

-- The study's open_age_weights are kept as they are, so the tilt below stops where they start.
weighted_from as (
    select
        scenario,
        min(age) as age
    from {{ source('input', 'open_age_weights') }}
    group by scenario
),

open_ages as (
    select
        curves.curve_id,
        stationary.age,
        curves.first_age,
        curves.persons * stationary.weight / nullif(sum(stationary.weight) over open_group, 0) as persons,
        greatest(least(stationary.age, weighted_from.age) - curves.first_age, 0) as years_on
    from curves
    inner join stationary on curves.curve_id = stationary.curve_id and curves.first_age <= stationary.age
    left join weighted_from on curves.scenario = weighted_from.scenario
    where curves.last_age > curves.first_age
    window open_group as (partition by curves.curve_id, curves.first_age)
    qualify curves.first_age = max(curves.first_age) over (partition by curves.curve_id)
),

-- Older cohorts were smaller, so a stationary population has too few at the open group's first age. It is
-- tilted by the growth from cohort to cohort that lets that age carry on from the two before it.
growth as (
    select
        open_ages.curve_id,
        pow(any_value(one_before.persons), 2) / any_value(two_before.persons) as continued,
        ln(continued / arg_min(open_ages.persons, open_ages.age)) as log_step,
        log_step / weighted_avg(open_ages.years_on, open_ages.persons) as rate
    from open_ages
    inner join curves as one_before
        on open_ages.curve_id = one_before.curve_id and open_ages.first_age - 1 = one_before.last_age
    inner join curves as two_before
        on open_ages.curve_id = two_before.curve_id and open_ages.first_age - 2 = two_before.last_age
    where least(open_ages.persons, one_before.persons, two_before.persons) > 0
    group by open_ages.curve_id
    having isfinite(rate)
),

single_ages as (
    select
        curve_id,
        first_age as age,
        persons
    from curves
    anti join open_ages on curves.curve_id = open_ages.curve_id and curves.first_age = open_ages.age
    where curves.last_age = curves.first_age
    union all
    select
        open_ages.curve_id,
        open_ages.age,
        open_ages.persons * exp(-least(greatest(coalesce(growth.rate, 0), -0.05), 0.1) * open_ages.years_on) as persons
    from open_ages
    left join growth on open_ages.curve_id = growth.curve_id
)

select
    cells.group_id,
    cells.sex,
    cells.age,
    cells.group_weight * coalesce(single_ages.persons, 1) as group_weight,
    if(single_ages.persons is null, cells.age_weight, coalesce(cells.age_weight / nullif(stationary.weight, 0), 1))
        as age_weight
from cells
left join single_ages on cells.curve_id = single_ages.curve_id and cells.age = single_ages.age
left join stationary on cells.curve_id = stationary.curve_id and cells.age = stationary.age
