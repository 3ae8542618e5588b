with weights as (
    select * from {{ source('input', 'base_revision_weights') }}
),

faults as (
    select
        source_file,
        source_row,
        'an age needs a last year, and no area, race or origin. Give ages and groups in rows of their own.' as fault
    from weights
    where age is not null and (age_to is null or coalesce(area, race, origin) is not null)
    union all
    select
        weights.source_file,
        weights.source_row,
        'the base has no such group. Correct its labels.' as fault
    from weights
    anti join {{ ref('groups') }} as groups
        on weights.scenario = groups.scenario and {{ covers('weights', 'groups', ['area', 'race', 'origin']) }}
)

select distinct concat(source_file, ', row ', source_row, ': ', fault) as problem
from faults
union all
select distinct
    concat(
        'base_revision_weights: to reach base.total, they ',
        if(
            revision.factor is null,
            'must give weight to someone in the base.',
            concat(
                'take away more people than there are at ', {{ described(['area', 'race', 'origin'], 'groups') }},
                ', age ', revision.age, '. Spread them more widely.'
            )
        )
    ) as problem
from {{ ref('base_revision') }} as revision
inner join {{ ref('groups') }} as groups on revision.group_id = groups.group_id
where not coalesce(revision.factor >= 0, false)
