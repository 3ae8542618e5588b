with meetings as (
    select * from {{ source('input', 'mortality_convergence') }}
),

groups as (
    select
        scenario,
        list(distinct rate_group order by rate_group) as names
    from {{ ref('life_expectancy_points') }}
    group by scenario
),

checked as (
    select
        meetings.source_file,
        meetings.source_row,
        case
            when not list_has_all(groups.names, [meetings.rate_group, meetings.to_group])
                then 'name two of the mortality rate groups: ' || array_to_string(groups.names[:12], '; ') || '.'
            when count(*) over (partition by meetings.scenario, meetings.rate_group) > 1
                then 'a group can converge only once. Remove a row.'
            when meetings.to_group in (
                select others.rate_group from meetings as others
                where others.scenario = meetings.scenario
            ) then 'to_group converges too. Name a group that keeps its own path.'
            when meetings.year <= (
                select min(points.year) from {{ ref('life_expectancy_points') }} as points
                where {{ same(['scenario', 'rate_group'], 'points', 'meetings') }}
            ) then 'the year must come after the group''s last death rates.'
        end as fault
    from meetings
    inner join groups on meetings.scenario = groups.scenario
    inner join {{ source('input', 'settings') }} as settings on meetings.scenario = settings.scenario
    where settings.mortality_method in ('life_expectancy', 'asymptote')
)

select distinct concat(source_file, ', row ', source_row, ': ', fault) as problem
from checked
where fault is not null
