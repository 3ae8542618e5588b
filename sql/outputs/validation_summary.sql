-- The typical and the worst error of each published table and measure, with or without a tolerance.
-- Grain: scenario, role, source, measure, breakdown.
with series as (
    select coalesce(list(distinct series) filter (series is not null), []) as names
    from input.published
),

-- A slice lists a figure's labels. A series is a whole estimate, and a life expectancy's age is not a part of one.
labelled as (
    select
        figures.*,
        string_split(figures.slice, ', ') as labels,
        regexp_matches(labels[-1], '^age \d') as has_age,
        len(labels) - has_age::integer - list_contains(series.names || ['total'], labels[1])::integer > 0 as by_group,
        has_age and figures.measure != 'life_expectancy' as by_age,
        -- A figure with no counterpart, or a published zero that is not met, has no percentage, and is counted apart.
        coalesce(abs(figures.relative_difference), if(figures.difference = 0, 0, 'infinity'::double)) as error
    from marts.validation as figures
    cross join series
),

summary as (
    select
        scenario,
        if(is_input, 'input', 'check') as role,
        source,
        measure,
        case
            when by_age and by_group then 'age and group'
            when by_age then 'age'
            when by_group then 'group'
            else 'total'
        end as breakdown,
        count(*) as figures,
        count(tolerance) as judged,
        count(*) filter (not within_tolerance) as missed,
        100 * median(error) filter (isfinite(error)) as typical_percent,
        count(*) filter (not isfinite(error)) as without_percent,
        first(
            { 'slice': slice, 'year': year, 'published': published, 'projected': projected, 'gap': relative_difference }
            order by isfinite(error) desc, error desc, slice asc, year asc
        ) as worst
    from labelled
    group by all
)

select
    * exclude (worst, without_percent),
    100 * worst.gap as worst_percent,
    concat_ws(', ', worst.slice, worst.year) as furthest,
    worst.published,
    worst.projected,
    without_percent
from summary
order by
    scenario,
    role,
    measure != 'population',
    measure,
    list_position(['total', 'age', 'group'], breakdown),
    source
