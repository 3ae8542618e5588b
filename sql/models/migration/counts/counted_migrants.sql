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
        if(direction = 'in', factor, 0) as immigrants,
        if(direction = 'out' and not is_pooled, factor, 0) as emigrants,
        if(direction = 'net' and not is_pooled, factor, 0) as net_migrants,
        if(direction = 'out' and is_pooled, factor, 0) as pooled_emigrants,
        if(direction = 'net' and is_pooled, -factor, 0) as pooled_net_outflow,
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
