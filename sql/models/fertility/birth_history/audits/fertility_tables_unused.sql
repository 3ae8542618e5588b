{{ config(severity='warn') }}
-- A table that no scenario has the means to use was surely meant to be used.
{% set with_births = 'settings.scenario in (select scenario from ' ~ source('input', 'births_by_mother') ~ ')' %}
{% for table, is_used, remedy in [
    ('women', with_births, 'the table births_by_mother'),
    ('women_nativity_shares', with_births, 'the table births_by_mother'),
    ('birth_totals', with_births, 'the table births_by_mother'),
    ('fertility_targets', "settings.fertility_method = 'targets'", 'fertility.method: targets'),
    (
        'reference_fertility', "settings.fertility_method = 'converge' or settings.fertility_compare_methods",
        'fertility.method: converge'
    ),
] %}
select concat(given.source_file, ' is not used. It needs {{ remedy }}.') as problem
from {{ source('input', table) }} as given
inner join {{ source('input', 'settings') }} as settings on given.scenario = settings.scenario
group by given.source_file
having not bool_or({{ is_used }})
{{ 'union all' if not loop.last }}
{% endfor %}
