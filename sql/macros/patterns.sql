{#
A pattern is a row that names some of area, race, origin and nativity and leaves the rest null.
It matches every group that agrees with what it names.
#}

{# Each row of `patterns`, once for every row of `groups` that it matches, with that row's `keep` columns. #}
{% macro matching(patterns, groups, keep) -%}
{%- set dimensions = ['area', 'race', 'origin', 'nativity'] -%}
select patterns.*, {{ listed(keep, 'candidates') }}
from {{ patterns }} as patterns
inner join (
    -- Blanking what the patterns leave out makes this an equality join, which scales to any number of areas.
    select
        groups.scenario,
        {%- for name in dimensions %}
        if(shapes.names_{{ name }}, groups.{{ name }}, null) as {{ name }},
        {%- endfor %}
        {{ listed(keep, 'groups') }}
    from {{ groups }} as groups
    inner join (
        select distinct
            scenario
            {%- for name in dimensions %},
            {{ name }} is not null as names_{{ name }}
            {%- endfor %}
        from {{ patterns }}
    ) as shapes on groups.scenario = shapes.scenario
    -- A group that lacks a label would otherwise match once for each shape that names it.
    where
        {%- for name in dimensions %}
        {{ 'and ' if not loop.first }}(groups.{{ name }} is not null or not shapes.names_{{ name }})
        {%- endfor %}
) as candidates on {{ same(['scenario'] + dimensions, 'patterns', 'candidates') }}
{%- endmacro %}

{# The same, against strata, for patterns that may also name a span of years since entry. #}
{% macro matching_strata(patterns) -%}
select * from (
    {{ matching(patterns, ref('strata'), ['stratum_id', 'tenure']) }}
) as matches
where
    years_since_entry is null
    or tenure between years_since_entry and coalesce(years_since_entry_to, tenure)
{%- endmacro %}

{# Whether `age` lies in the span of ages that a row of `relation` names, if it names one. #}
{% macro within_ages(age, relation) -%}
{{ age }} between coalesce({{ relation }}.age, 0) and coalesce({{ relation }}.age_to, {{ age }})
{%- endmacro %}

{# A rate table's rows belong to the group that they name, or to one called after their labels. #}
{% macro rate_group_name() -%}
coalesce(
    nullif(concat_ws(
        ', ', rate_group, area, race, origin, nativity,
        years_since_entry || case
            when years_since_entry_to is null then '+'
            when years_since_entry_to > years_since_entry then '-' || years_since_entry_to
            else ''
        end || ' years since entry'
    ), ''),
    'all'
)
{%- endmacro %}

{# Rows for the model `rate_patterns`: whom each of a rate table's groups stands for. #}
{% macro patterns_of(component, rates) -%}
select
    scenario,
    '{{ component }}' as component,
    {{ rate_group_name() }} as rate_group,
    rates.rate_group as named_group,
    area, race, origin, nativity, years_since_entry, years_since_entry_to,
    source_file,
    min(source_row) as source_row
from {{ rates }} as rates
group by
    scenario, rates.rate_group, area, race, origin, nativity, years_since_entry, years_since_entry_to, source_file
{%- endmacro %}

{#
The rate group of every stratum, among those in `rates`. Where a scenario's change or an observed level is
for only some members of a group, they become a group of their own, so that one name always means one set of rates.
#}
{% macro rate_members(component, rates) -%}
with patterns as (
    select * from {{ ref('rate_group_definitions') }} as definitions
    semi join {{ rates }} as rates
        on definitions.scenario = rates.scenario and definitions.rate_group = rates.rate_group
    where definitions.component = '{{ component }}'
),

members as (
    select distinct scenario, stratum_id, rate_group as source_group, named_group
    from ({{ matching_strata('patterns') }}) as matched
),

with_changes as (
    select
        members.scenario,
        members.stratum_id,
        members.source_group,
        coalesce(list_sort(list(hits.change_id) filter (hits.change_id is not null)), []) as change_ids
    from members
    left join {{ ref('changed_strata') }} as hits
        on
            members.stratum_id = hits.stratum_id
            and hits.changes_{{ component }}
            and (hits.rate_group is null or hits.rate_group in (members.source_group, members.named_group))
    group by members.scenario, members.stratum_id, members.source_group
)

{%- set levelled = uses('fed.event_figures') and component != 'emigration' %}
select
    members.scenario,
    members.stratum_id,
    concat(
        members.source_group,
        {%- if levelled %}
        if(
            count(distinct coalesce(levels.level_id, 0)) over whole_group > 1,
            ' (' || nullif({{ described(['area', 'race', 'origin', 'nativity'], 'levels') }}, '') || ')',
            ''
        ),
        {%- endif %}
        if(
            members.change_ids != [] and count(distinct members.change_ids) over whole_group > 1,
            ' (change ' || array_to_string(members.change_ids, ', ') || ')',
            ''
        )
    ) as rate_group,
    members.source_group,
    members.change_ids{{ ', levels.level_id' if levelled }}
from with_changes as members
{%- if levelled %}
inner join {{ ref('strata') }} as strata on members.stratum_id = strata.stratum_id
left join {{ ref('level_members') }} as levels on strata.group_id = levels.group_id and levels.component = '{{ component }}'
{%- endif %}
window whole_group as (partition by members.scenario, members.source_group)
{%- endmacro %}

{# In a select list, repeats a row that names no sex for both. #}
{% macro each_sex(sex) -%}
unnest(if({{ sex }} is null, ['female', 'male'], [{{ sex }}]))
{%- endmacro %}

{# Whether a row that names some of the parents' races and origins applies to a couple. #}
{% macro couple_matches(pattern, couple) -%}
{%- for column in ['mother_race', 'mother_origin', 'father_race', 'father_origin'] -%}
{{ ' and ' if not loop.first }}coalesce({{ pattern }}.{{ column }} = {{ couple }}.{{ column }}, true)
{%- endfor -%}
{%- endmacro %}

{# Whether a published figure covers a row's labels. A label such as `aian+nhpi` covers both. #}
{% macro covers(figure, row, columns) -%}
{%- for column in columns -%}
{{ ' and ' if not loop.first }}coalesce(
    {{ figure }}.{{ column }} = {{ row }}.{{ column }}
    or list_contains(string_split({{ figure }}.{{ column }}, '+'), {{ row }}.{{ column }}),
    true
)
{%- endfor -%}
{%- endmacro %}
