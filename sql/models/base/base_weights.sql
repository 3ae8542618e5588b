-- How a base row that covers several cells is shared among them.
with group_weights as (
    select group_id, product(weight) as weight
    from ({{ matching(source('input', 'group_weights'), ref('groups'), ['group_id']) }}) as matched
    group by group_id
),

nativity_patterns as (
    select
        *,
        cast(null as varchar) as nativity
    from {{ source('input', 'nativity_shares') }}
),

native_shares as (
    {{ matching('nativity_patterns', ref('groups'), ['group_id']) }}
),

names_nativity as (
    select distinct scenario from {{ ref('base_totals') }}
    where nativity is not null
),

-- The age structure of a stationary population under the first year's survival.
survivors as (
    select
        ratios.scenario,
        ratios.rate_group,
        ratios.sex,
        ratios.age,
        product(ratios.survival_ratio)
            over (partition by ratios.scenario, ratios.rate_group, ratios.sex order by ratios.age)
        / if(ratios.age = limits.top_age, greatest(1 - ratios.survival_ratio, 0.1), 1) as weight
    from {{ ref('jump_off_survival') }} as ratios
    inner join {{ ref('age_limits') }} as limits on ratios.scenario = limits.scenario
)

select
    strata.group_id,
    survivors.sex,
    survivors.age,
    coalesce(group_weights.weight, 1) * case
        when strata.nativity = 'all' then 1
        when native_shares.native_share is not null
            then if(strata.nativity = 'native', native_shares.native_share, 1 - native_shares.native_share)
        when names_nativity.scenario is not null then 1
        else if(strata.nativity = 'native', 1, 0)
    end as group_weight,
    survivors.weight as age_weight
from {{ ref('strata') }} as strata
inner join {{ ref('mortality_members') }} as members on strata.stratum_id = members.stratum_id
inner join survivors on members.scenario = survivors.scenario and members.source_group = survivors.rate_group
left join group_weights on strata.group_id = group_weights.group_id
left join names_nativity on strata.scenario = names_nativity.scenario
left join native_shares
    on
        strata.group_id = native_shares.group_id
        and coalesce(native_shares.sex = survivors.sex, true)
        and {{ within_ages('survivors.age', 'native_shares') }}
where strata.stratum_id = strata.next_stratum_id
