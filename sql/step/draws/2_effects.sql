{#
What a draw changes. `effects` has each draw's multipliers, and is the only table that knows one draw from another:
popproj/_build/step/lanes.py carries the draws through whatever is worked out from it.
#}
{% set parts = 4 if uses('quarterly') else 1 %}
{% call(before) amend('cells', last=true) %}
-- A draw changes the life table's part of the hazard, and not the fall to zero at a closing age.
select
    cells.*,
    -ln(coalesce(nullif(in_life_table.survival_ratio, 0), 1)) as hazard
from {{ before }} as cells
inner join strata using (stratum_id)
inner join {{ before }} as in_life_table
    on
        {{ same(['stratum_id', 'sex'], 'cells', 'in_life_table') }}
        and least(cells.age, {{ parts }} * strata.last_rate_age + cells.age % {{ parts }}) = in_life_table.age
{% endcall %}

{% call(before) amend('cohorts') %}
select
    cohorts.* replace (
        cohorts.survival_ratio * exp(cohorts.hazard * (1 - effects.mortality)) as survival_ratio,
        cohorts.immigrants * effects.migration as immigrants,
        cohorts.net_migrants * effects.migration as net_migrants,
        cohorts.pooled_net_outflow * effects.migration as pooled_net_outflow
    ),
    effects.recent_migration
from {{ before }} as cohorts
cross join (select * from draws.effects where year = this_year) as effects
{% endcall %}

{% call(before) amend('children', last=true) %}
select children.* replace (children.births * effects.fertility as births)
from {{ before }} as children
cross join (select * from draws.effects where year = this_year) as effects
{% endcall %}
