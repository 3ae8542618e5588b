{# Whom a row's rate applies to. Residents of group quarters head no household, so such a measure leaves them out. #}
{% macro universe_of(row) -%}
coalesce(lower({{ row }}.universe), if(regexp_matches({{ row }}.measure, 'household|headship', 'i'), 'households', 'everyone'))
{%- endmacro %}

{# Each row of `patterns` once for every sex and single age that it covers in each of `groups`, whose `keep` it gains. #}
{% macro covered_cells(patterns, groups, keep) -%}
select
    by_sex.* exclude (age, age_to),
    cast(unnest(range(coalesce(by_sex.age, 0), least(by_sex.age_to, limits.top_age) + 1)) as integer) as age
from (select * replace ({{ each_sex('sex') }} as sex) from ({{ matching(patterns, groups, keep) }}) as matched) as by_sex
inner join {{ ref('age_limits') }} as limits on by_sex.scenario = limits.scenario
{%- endmacro %}
