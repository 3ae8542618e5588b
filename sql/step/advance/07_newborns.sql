{{ config(read_twice=true) }}
-- The children are divided by sex, and live out the period like any other cohort.
with cradles as (
    select
        draws.draw,
        cells.cell_id,
        cells.stratum_id,
        if(cells.is_male, ratios.male_share, 1 - ratios.male_share) as share
    from memory.step.cells as cells
    inner join {{ in_year('sex_ratios', step) }} as ratios on cells.stratum_id = ratios.stratum_id
    cross join memory.step.draws as draws
    where cells.quarter = {{ step.quarter }} and cells.receives_births
),

born as (
    select
        cradles.draw,
        cradles.cell_id,
        0e0 as opening,
        coalesce(children.births, 0) * cradles.share {{ '* effects.fertility' if step.draws }} as births
    from cradles
    {% if step.draws %}
    inner join {{ in_year('effects', step) }} as effects on cradles.draw = effects.draw
    {% endif %}
    left join {{ step.children }} as children on cradles.draw = children.draw and cradles.stratum_id = children.child_id
),

rated as (
    {{ with_rates('born', step) }}
)

select * from ({{ close_cohorts('rated', 'births', step) }}) as closed
