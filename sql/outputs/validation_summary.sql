-- For each published table and measure, how many figures are met, and the one that is furthest out.
with ranked as (
    select
        *,
        coalesce(abs(difference) / nullif(tolerance, 0), if(within_tolerance, 0, 'infinity'::double)) as strain
    from marts.validation
    where tolerance is not null
)

select
    scenario,
    source,
    measure,
    if(is_input, 'input', 'check') as role,
    count(*) as figures,
    count(*) filter (not within_tolerance) as missed,
    arg_max(concat_ws(', ', slice, year), strain) as furthest,
    arg_max(if(abs(difference) < 1000, printf('%+.4g', difference), printf('%+,.0f', difference)), strain) as difference,
    arg_max(printf('%+.2f', 100 * relative_difference), strain) as percent
from ranked
group by scenario, source, measure, is_input
order by scenario, source, measure, is_input
