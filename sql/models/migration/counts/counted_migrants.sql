{{ config(materialized='view') }}
-- The counted flows, added up for each cell by kind. As a table it would be as long as the ledger.
with factors as (
    select
        *,
        {{ is_pooled_outflow() }} as is_pooled
    from {{ ref('migration_factors') }}
),

kinds as (
    select
        profile_id,
        year,
        case when direction = 'in' then factor else 0 end as immigrants,
        case when direction = 'out' and not is_pooled then factor else 0 end as emigrants,
        case when direction = 'net' and not is_pooled then factor else 0 end as net_migrants,
        case when direction = 'out' and is_pooled then factor else 0 end as pooled_emigrants,
        case when direction = 'net' and is_pooled then -factor else 0 end as pooled_net_outflow,
        is_pooled and leaves_open = 'nativity' as takes_natives
    from factors
)

select
    kinds.year,
    profiles.stratum_id,
    profiles.sex,
    profiles.age,
    {%- for kind in ['immigrants', 'emigrants', 'net_migrants', 'pooled_emigrants', 'pooled_net_outflow'] %}
    sum(profiles.persons * kinds.{{ kind }}) as {{ kind }},
    {%- endfor %}
    bool_or(kinds.takes_natives) as takes_natives
from {{ ref('assumed_migration') }} as profiles
inner join kinds on profiles.profile_id = kinds.profile_id
where profiles.persons != 0
group by all
