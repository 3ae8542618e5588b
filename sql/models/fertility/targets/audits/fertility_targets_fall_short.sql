{{ config(severity='warn') }}
with jump_off as (
    select distinct
        jump_off.scenario,
        jump_off.rate_group,
        jump_off.year,
        settings.end_year
    from {{ ref('jump_off_fertility') }} as jump_off
    inner join {{ source('input', 'settings') }} as settings on jump_off.scenario = settings.scenario
    where settings.fertility_method = 'targets'
),

paths as (
    select
        jump_off.*,
        targets.year as target_year,
        targets.source_file,
        targets.source_row
    from jump_off
    left join {{ ref('fertility_targets_by_group') }} as targets
        on {{ same(['scenario', 'rate_group'], 'jump_off', 'targets') }}
)

select
    concat(
        source_file, ', row ', source_row, ': the target for ', target_year,
        ' is not used, because rates are observed up to ', year, '.'
    ) as problem
from paths
where target_year <= year
union
select
    concat(
        'Scenario ', scenario, ': rate group ', rate_group, ' has no fertility target after ',
        max(greatest(year, target_year)), ', so that year''s level is held.'
    ) as problem
from paths
group by scenario, rate_group, end_year
having max(greatest(year, target_year)) < end_year
