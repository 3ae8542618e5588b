{{ config(severity='warn') }}
-- Whole schedules that no human population has come near, as when a unit is applied twice. Short ones are examples.
with fertility as (
    select
        scenario,
        year,
        rate_group,
        sum(rate) as level
    from {{ ref('fertility_rates') }}
    where rate > 0
    group by all
    having count(*) >= 20 and level not between 0.2 and 8
),

mortality as (
    select
        scenario,
        year,
        rate_group,
        max(ex) filter (age = 0) as level
    from {{ ref('life_table') }}
    group by scenario, year, rate_group, sex
    having count(*) >= 60 and min(mx) > 0 and max(mx) > 10 * min(mx) and level not between 15 and 120
)

{% for table, measure in [('fertility', 'total fertility'), ('mortality', 'life expectancy')] %}
select
    format(
        'Scenario {}: {{ measure }} is {:.4g} at {}. '
        || 'Check the table''s `per`, that its rates are for one year, and any `multiply`.',
        scenario, first(level order by year, rate_group, level),
        first({{ described(['year', 'rate_group']) }} order by year, rate_group)
    ) as problem,
    2 as implausibility
from {{ table }}
group by scenario
union all
{% endfor %}
select distinct
    format(
        '{}, row {}: {:.0f}% of these people would leave every year. If the rates are percentages, set `per: 100`.',
        source_file, arg_max(source_row, rate), 100 * max(rate)
    ) as problem,
    2 as implausibility
from {{ source('input', 'emigration_rates') }}
group by scenario, source_file
having median(rate) > 0.2 and bool_and(age is null)
