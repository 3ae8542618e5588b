-- The rate tables, keyed by integers and sorted by year so that each step reads only its own.
create schema memory.step;

create table memory.step.rate_groups as
select
    *,
    dense_rank() over (partition by component order by scenario, rate_group) as rate_group_id
from (
    {% for component in ['fertility', 'mortality', 'emigration'] %}
    select
        '{{ component }}' as component,
        scenario,
        rate_group,
        stratum_id
    from {{ ref(component ~ '_members') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
) as members;

{% for name, component, model, sex, value in [
    ('fertility', 'fertility', 'fertility_rates', "'female'", 'rate'),
    ('survival', 'mortality', 'survival_ratios', 'rates.sex', 'survival_ratio'),
    ('emigration', 'emigration', 'emigration_probabilities', 'rates.sex', 'rate'),
] %}
create table memory.step.{{ name }} as
select
    rates.year,
    {{ cell_number('ids.rate_group_id', sex, 'rates.age') }} as {{ name }}_id,
    rates.{{ value }}
from {{ ref(model) }} as rates
inner join (
    select distinct
        scenario,
        rate_group,
        rate_group_id
    from memory.step.rate_groups
    where component = '{{ component }}'
) as ids on rates.scenario = ids.scenario and rates.rate_group = ids.rate_group
order by rates.year;
{% endfor %}
