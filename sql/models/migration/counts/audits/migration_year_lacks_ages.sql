{{ config(severity='warn') }}
-- A year's rows are its whole schedule, which surprises someone who added a row to change one age.
with spans as (
    select distinct scenario, flow, area, source_file, year, age, age_to from {{ ref('migration_counts') }}
    where year is not null
),

-- Ages from 85 count as one, so that it does not matter where a table ends.
years as (
    select
        scenario,
        flow,
        area,
        year,
        min(source_file) as source_file,
        count(distinct single_age) as ages,
        max(count(distinct single_age)) over (partition by scenario, flow, area) as most_ages
    from (
        select *, unnest(range(least(coalesce(age, 0), 85), least(coalesce(age_to, 85), 85) + 1)) as single_age
        from spans
    ) as by_age
    group by scenario, flow, area, year
)

select
    concat(
        source_file, ': ', min({{ described(['area', 'year']) }}), ' has rows for under half as many ages as another year',
        if(count(distinct row(area, year)) > 1, concat(' (as have ', count(distinct row(area, year)) - 1, ' more)'), ''),
        '. Its other ages have no migrants, and the years around it are interpolated towards that. ',
        'To change only some ages, repeat the rest, or use a scenario''s `changes`.'
    ) as problem
from years
where 2 * ages < most_ages
group by source_file
