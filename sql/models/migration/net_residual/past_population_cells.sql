-- The past populations by group, sex and single age. A row that covers several cells is shared as the base is.
with base as (
    select
        group_id,
        sex,
        age,
        sum(population) as population
    from {{ ref('base_population') }}
    group by all
),

-- The base's own weights, made tiny, settle a row in whose cells the base has nobody.
past_weights as (
    select
        cells.group_id,
        cells.sex,
        cells.age,
        coalesce(base.population, 0) + 1e-12 * cells.group_weight * cells.age_weight as group_weight,
        1 as age_weight
    from {{ ref('base_weights') }} as cells
    left join base on {{ same(['group_id', 'sex', 'age'], 'cells', 'base') }}
)

select * from ({{ share_out(ref('past_population_totals'), ['year'], 'past_weights') }}) as cells
