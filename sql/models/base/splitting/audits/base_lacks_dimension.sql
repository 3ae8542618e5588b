{{ config(severity='warn') }}
-- The base is shared out by a default rule, because other tables use a dimension that it does not.
with named as (
    select
        scenario,
        min(source_file) as source_file,
        bool_or(area is not null) as area,
        bool_or(race is not null) as race,
        bool_or(origin is not null) as origin,
        bool_or(nativity is not null)
        or scenario in (select counts.scenario from {{ source('input', 'nativity_counts') }} as counts) as nativity,
        bool_or(tenure is not null) as tenure
    from {{ ref('base_totals') }}
    group by scenario
),

used as (
    select
        scenario,
        count(distinct area) > 1 as area,
        count(distinct race) > 1 as race,
        count(distinct origin) > 1 as origin,
        count(distinct nativity) > 1 as nativity,
        count(tenure) > 0 as tenure
    from {{ ref('strata') }}
    group by scenario
)

{% for dimension, table, rule in [
    ('area', 'group_weights', 'it is shared equally among areas'),
    ('race', 'group_weights', 'it is shared equally among races'),
    ('origin', 'group_weights', 'it is shared equally among origins'),
    ('nativity', 'nativity_shares', 'everyone in it is taken as native'),
    ('tenure', 'entry_shares', 'its foreign born are taken to have come 10 or more years ago, or as infants'),
] %}
select
    named.source_file || ' has no {{ dimension | replace('tenure', 'years_since_entry') }}, so {{ rule }}. '
    || 'Add the column, or give {{ table }}.csv.' as problem,
    {{ 1 if table == 'group_weights' else 0 }} as implausibility
from named
inner join used on named.scenario = used.scenario
where
    used.{{ dimension }} and not named.{{ dimension }}
    and named.scenario not in (
        select given.scenario from {{ source('input', table) }} as given
        where {{ 'given.' ~ dimension ~ ' is not null' if table == 'group_weights' else 'true' }}
    )
{{ 'union' if not loop.last }}
{% endfor %}
