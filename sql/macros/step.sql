{# One integer for an id (of a stratum or a rate group), a sex and an age, because integers join fastest. #}
{% macro cell_number(id, sex, age) -%}
cast(({{ id }} * 2 + if({{ sex }} = 'male', 1, 0)) * 160 + {{ age }} as integer)
{%- endmacro %}

{# Whether any scenario has this setting or `tables.NAME`. Only the step's templates may ask. #}
{% macro uses(path) -%}
{{ 'yes' if path in var('uses', []) }}
{%- endmacro %}

{# A cohort's deaths. `exposed_share` is the part of its counted migrants that shares its risk. #}
{% macro cohort_deaths(entering, survival_ratio, counted_net, exposed_share) -%}
greatest({{ entering }} + {{ exposed_share }} * {{ counted_net }}, 0) * (1 - {{ survival_ratio }})
{%- endmacro %}

{#
Closes the year for `cohorts`, each with its opening stock, births, rates and counted flows.
A cell cannot go below zero; what that adds is its adjustment.
#}
{% macro close_cohorts(cohorts) -%}
with flows as (
    select
        *,
        {{ cohort_deaths('opening + births', 'survival_ratio', 'counted_net', 'exposed_share') }} as deaths,
        opening * survival_ratio * emigration_rate as emigrants_by_rate
    from {{ cohorts }}
),

balanced as (
    select *, opening + births - deaths + counted_net - emigrants_by_rate as balance from flows
)

select
    cell_id,
    next_cell_id,
    parent_cell_id,
    opening,
    births,
    deaths,
    counted_net - emigrants_by_rate as net_migration,
    greatest(-balance, 0) as adjustment,
    greatest(balance, 0) as population,
    immigrants,
    counted_emigrants + emigrants_by_rate as emigrants,
    if(migrants_are_parents, greatest(balance, 0), opening - deaths) as parents_at_end
from balanced
{%- endmacro %}

{# The cohorts that closed the year before, in the cells that they reach in `year`. #}
{% macro aged_a_year(year) -%}
select next_cell_id as cell_id, sum(population) as opening from memory.step.year_{{ year - 1 }} group by next_cell_id
{%- endmacro %}

{# `cells`, with the year's rates and counted flows. #}
{% macro with_rates(cells, year, shared_outflows=false) -%}
select
    cells.*,
    survival.survival_ratio,
    coalesce(emigration.rate, 0) as emigration_rate,
    coalesce(flows.net, 0){{ ' - coalesce(shared.outflow, 0)' if shared_outflows }} as counted_net,
    coalesce(flows.immigrants, 0) as immigrants,
    coalesce(flows.emigrants, 0){{ ' + coalesce(shared.outflow * shared.gross_share, 0)' if shared_outflows }}
        as counted_emigrants
from {{ cells }} as cells
left join (select * from memory.step.survival where year = {{ year }}) as survival
    on cells.survival_id = survival.survival_id
left join (select * from memory.step.emigration where year = {{ year }}) as emigration
    on cells.emigration_id = emigration.emigration_id
left join (select * from memory.step.flows where year = {{ year }}) as flows
    on cells.cell_id = flows.cell_id
{%- if shared_outflows %}
left join memory.step.shared_outflows as shared on cells.cell_id = shared.cell_id
{%- endif %}
{%- endmacro %}

{% macro id_of_cell(cell) -%}
{{ cell }} // 320
{%- endmacro %}

{% macro cell_in_words(cell) -%}
concat(if({{ cell }} // 160 % 2 = 1, 'male', 'female'), ', age ', {{ cell }} % 160)
{%- endmacro %}
