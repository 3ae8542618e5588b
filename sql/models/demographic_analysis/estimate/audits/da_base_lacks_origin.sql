{{ config(severity='warn') }}
select distinct
    'The projection has origins, but Demographic Analysis does not give them at every age, so the base was shared '
    || 'among them by group_weights, or equally. Remove the tables that name origins, or set the weights.' as problem
from {{ ref('base_from_demographic_analysis') }} as base
semi join {{ ref('groups') }} as groups on base.scenario = groups.scenario and groups.origin != 'all'
where base.origin is null
