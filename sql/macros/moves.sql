{# The rows of `moves` or `movers`, in which `from_area` and `area` both say where people start. #}
{% macro labelled_moves(table) -%}
select
    * exclude (from_area, from_race, from_origin, from_nativity) replace (
        {%- for name in ['area', 'race', 'origin', 'nativity'] %}
        coalesce(from_{{ name }}, {{ name }}) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    )
from {{ table }}
{%- endmacro %}

{# Whether a row of moves names no destination, so that its movers enter a pool. #}
{% macro is_pooled() -%}
(coalesce(to_area, to_race, to_origin, to_nativity) is null)
{%- endmacro %}

{% macro flow_of_move() -%}
if(to_area is not null or {{ is_pooled() }}, 'between_areas', 'between_groups')
{%- endmacro %}

{#
Each row of `moves` once for every stratum that it takes people from, with the `to_stratum_id` that they join;
null for a pool. Movers keep the labels that the row does not change. Those already there do not move.
#}
{% macro with_destinations(moves) -%}
select matched.*, destinations.stratum_id as to_stratum_id
from ({{ matching_strata(moves) }}) as matched
inner join {{ ref('strata') }} as starts on matched.stratum_id = starts.stratum_id
left join {{ ref('strata') }} as destinations
    on
        if({{ is_pooled() }}, null, starts.scenario) = destinations.scenario
        {%- for name in ['area', 'race', 'origin', 'nativity'] %}
        and coalesce(matched.to_{{ name }}, starts.{{ name }}) = destinations.{{ name }}
        {%- endfor %}
        and coalesce(if(matched.to_nativity = 'native', null, starts.tenure), 0) = coalesce(destinations.tenure, 0)
where destinations.stratum_id is distinct from matched.stratum_id
{%- endmacro %}

{# One problem for each label in these `columns` of `table` that the population lacks. `to_area` holds areas. #}
{% macro unknown_labels(table, columns) -%}
with asked as (
    select scenario, source_file, header, label, min(source_row) as source_row
    from (
        select scenario, source_file, source_row, unnest({{ columns }}) as header, unnest([{{ listed(columns) }}]) as label
        from {{ table }}
    ) as cells
    where label is not null
    group by all
),

known as (
    select distinct
        scenario,
        unnest(['area', 'race', 'origin', 'nativity']) as dimension,
        unnest([area, race, origin, nativity]) as label
    from {{ ref('groups') }}
),

strangers as (
    select *, regexp_replace(header, '^(from|to)_', '') as dimension from asked
)

select distinct
    concat(
        strangers.source_file, ', row ', strangers.source_row, ', column ', strangers.header, ': the population has no ',
        strangers.dimension, ' ''', strangers.label, '''. ',
        coalesce('Did you mean ''' || {{ nearest('strangers.label', 'others.label') }} || '''? ', ''),
        if(
            strangers.header = 'origin' and strangers.label in (select known.label from known where known.dimension = 'area'),
            'Origin is ethnic origin; for the area that movers leave, set `columns: {origin: from_area}`.',
            'Use the labels of the base, or leave the row out with `where`.'
        )
    ) as problem
from strangers
anti join known on {{ same(['scenario', 'dimension', 'label'], 'strangers', 'known') }}
left join known as others on {{ same(['scenario', 'dimension'], 'strangers', 'others') }} and others.label != 'all'
group by
    strangers.scenario, strangers.source_file, strangers.source_row, strangers.header, strangers.dimension, strangers.label
{%- endmacro %}

{#
For audits: the ledger's rows, each with `outgoing`, the part of its opening stock that lived in group quarters.
#}
{% macro ledger_with_residents() -%}
{%- if uses('tables.group_quarters') -%}
select ledger.*, least(coalesce(residents.population, 0), ledger.{{ stepped('opening') }}) as outgoing
from {{ source('projection', 'ledger') }} as ledger
left join (
    select
        strata.next_stratum_id as stratum_id,
        quarters.year + 1 as year,
        {{ cell_number(0, 'quarters.sex', 'least(quarters.age + 1, strata.top_age)') }} as cell,
        sum(quarters.population) as population
    from {{ ref('group_quarters_population') }} as quarters
    inner join {{ ref('projected_strata') }} as strata on quarters.stratum_id = strata.stratum_id
    group by all
) as residents
    on
        ledger.stratum_id = residents.stratum_id
        and ledger.year = residents.year
        and {{ cell_number(0, 'ledger.sex', 'ledger.age') }} = residents.cell
{%- else -%}
select *, 0e0 as outgoing from {{ source('projection', 'ledger') }}
{%- endif %}
{%- endmacro %}

{# The same for the projected years, with each row's `cell` and `survival_ratio`. #}
{% macro ledger_with_survival() -%}
select
    ledger.* replace (cast(ledger.sex as varchar) as sex),
    {{ cell_number(0, 'ledger.sex', 'ledger.age') }} as cell,
    survival.survival_ratio
from ({{ ledger_with_residents() }}) as ledger
inner join {{ ref('projected_strata') }} as strata on ledger.stratum_id = strata.stratum_id
inner join {{ ref('survival_ratios') }} as survival
    on
        strata.scenario = survival.scenario
        and strata.mortality_group = survival.rate_group
        and ledger.year = survival.year
        and {{ cell_number(0, 'ledger.sex', 'ledger.age') }} = {{ cell_number(0, 'survival.sex', 'survival.age') }}
{%- endmacro %}

{# A problem for each cell whose `entries` do not balance: `what` in the ledger differ from the inputs. #}
{% macro ledger_differs(entries, what) -%}
select
    concat(
        {{ described_stratum('strata') }}, ', year ', gaps.year, ', ', {{ cell_in_words('gaps.cell') }},
        ': {{ what }} in the ledger differ from the inputs by ', gaps.gap
    ) as problem
from ({{ unbalanced_cells(entries) }}) as gaps
inner join {{ ref('strata') }} as strata on gaps.stratum_id = strata.stratum_id
{%- endmacro %}
