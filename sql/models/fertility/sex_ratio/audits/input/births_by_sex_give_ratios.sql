with births as (
    select
        *,
        cast(null as varchar) as nativity
    from {{ source('input', 'births_by_sex') }}
)

select * from ({{ counted_twice('births', ['sex']) }}) as repeated
union
select
    concat(
        'births_by_sex has ', if(coalesce(boys, 0) = 0, 'no boys', 'no girls'), ' for ',
        {{ described(['rate_group', 'year']) }},
        '. A sex ratio needs both: pool the group with others in rate_groups, or leave the year out with `where`.'
    ) as problem
from {{ ref('observed_sex_ratios') }}
where coalesce(males_per_female, 0) = 0
