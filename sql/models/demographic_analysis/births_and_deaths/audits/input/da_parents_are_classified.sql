{% for label, rule, setting in [('race', 'minority', 'majority_race'), ('origin', 'high', 'origin')] %}
select distinct
    concat(
        source_file, ', row ', source_row, ': a parent''s {{ label }} is missing, and no births of that year ',
        'and area have both parents'' to impute it from. Fill it in, or merge the area with another.'
    ) as problem
from {{ ref('da_imputed_parents') }}
qualify
    (mother_{{ label }} is null or father_{{ label }} is null)
    and count(coalesce(mother_{{ label }}, father_{{ label }})) over (partition by scenario, year) > 0
union all
select distinct
    concat(
        min(parents.source_file), ': in ', shares.year, ' some parents differ in {{ label }}, and Kid Link has no ',
        'proportions for them. Add them to kid_link_{{ label }}, or choose another {{ label }} rule in da_series.'
    ) as problem
from {{ ref('da_birth_shares') }} as shares
inner join {{ ref('da_imputed_parents') }} as parents
    on shares.scenario = parents.scenario and shares.year = parents.year
where shares.{{ label }} is null
group by shares.scenario, shares.year
having bool_and(parents.mother_{{ label }} is not null and parents.father_{{ label }} is not null)
union all
select distinct
    concat(
        min(parents.source_file), ': no parent has the {{ label }} ''', settings.demographic_analysis_{{ setting }},
        ''', which the ', choices.variant, ' rule needs. Set demographic_analysis.{{ setting }} to your own label.'
    ) as problem
from {{ ref('da_imputed_parents') }} as parents
inner join {{ source('input', 'settings') }} as settings on parents.scenario = settings.scenario
inner join {{ ref('da_choices') }} as choices on parents.scenario = choices.scenario
where choices.component = '{{ label }}' and choices.variant = '{{ rule }}'
group by parents.scenario, choices.variant, settings.demographic_analysis_{{ setting }}
having not bool_or(
    settings.demographic_analysis_{{ setting }} in (parents.mother_{{ label }}, parents.father_{{ label }})
)
{{ 'union all' if not loop.last }}
{% endfor %}
