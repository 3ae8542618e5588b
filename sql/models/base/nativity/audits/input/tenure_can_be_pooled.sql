{% for component in ['fertility', 'mortality'] %}
select distinct
    'uncertainty.pool_years_since_entry needs yearly steps, and {{ component }} that does not depend on years since entry. '
    || 'Set it to false.' as problem
from {{ ref(component ~ '_members') }} as members
inner join {{ ref('strata') }} as strata on members.stratum_id = strata.stratum_id
inner join {{ source('input', 'settings') }} as settings on strata.scenario = settings.scenario
where settings.uncertainty_pool_years_since_entry and settings.uncertainty_draws is not null and strata.tenure is not null
group by strata.group_id
having count(distinct members.rate_group) > 1 or count(*) != 11 or bool_or(settings.quarterly)
{{ 'union' if not loop.last }}
{% endfor %}
