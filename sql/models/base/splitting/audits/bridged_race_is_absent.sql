{{ only_with(['race_bridge']) }}
{{ config(severity='warn') }}
-- A standard bridge may list races that a study lacks, but one may also be mistyped.
with counted as (
    {% for table in ['base', 'nativity_counts', 'past_populations', 'immigrant_profiles'] %}
    select distinct scenario, race from {{ source('input', table) }}
    where scenario in (select bridge.scenario from {{ source('input', 'race_bridge') }} as bridge)
    {{ 'union' if not loop.last }}
    {% endfor %}
)

select distinct
    concat(
        bridge.source_file, ', from row ', min(bridge.source_row), ': nobody is of race ',
        string_agg(distinct bridge.race, ' or ' order by bridge.race), ', so those shares are not used. Check the spelling.'
    ) as problem
from {{ source('input', 'race_bridge') }} as bridge
anti join counted on bridge.scenario = counted.scenario and bridge.race = counted.race
where bridge.scenario in (select base.scenario from {{ source('input', 'base') }} as base)
group by bridge.scenario, bridge.source_file
