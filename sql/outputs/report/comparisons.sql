-- For each published table and measure, how many figures are met, and the one that is furthest out.
with strained as (
    select
        figures.*,
        scenarios.position,
        case
            when figures.tolerance is null then abs(figures.relative_difference)
            when figures.projected is null then 'infinity'::double
            else abs(figures.difference) / greatest(figures.tolerance, 1e-12)
        end as strain
    from marts.validation as figures
    inner join temp.scenarios as scenarios on figures.scenario = scenarios.scenario
)

select
    scenario,
    source,
    measure,
    is_input,
    count(*) over alike as figures,
    count(tolerance) over alike as judged,
    count(*) filter (not within_tolerance) over alike as missed,
    slice,
    year,
    published,
    projected,
    relative_difference
from strained
window alike as (partition by scenario, source, measure, is_input)
qualify row_number() over (alike order by tolerance is null asc, strain desc, slice asc, year asc) = 1
order by position, is_input, source, measure
