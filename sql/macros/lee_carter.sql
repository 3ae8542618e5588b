{#
Lee and Carter (1992): ln rate(age, year) = a(age) + b(age) k(year), with k a random walk with drift.
`rates` has `scenario`, the `series` columns, `year`, `age` and `rate`. Each series is fitted on its own.
#}

{#
The logarithm of every age's rate in every year of its series. A zero or absent rate becomes half the
smallest that its age has in other years. An age that is always zero has a null, and stays out of the fit.
#}
{% macro lee_carter_logs(rates, series) -%}
{%- set keys = ['scenario'] + series -%}
select
    {{ listed(keys + ['year'], 'years') }},
    ages.age,
    coalesce(given.rate, 0) = 0 as is_zero,
    ln(if(is_zero, ages.smallest_rate / 2, given.rate)) as log_rate
from (select distinct {{ listed(keys) }}, year from {{ rates }}) as years
inner join (
    select {{ listed(keys) }}, age, min(rate) filter (rate > 0) as smallest_rate from {{ rates }} group by all
) as ages on {{ same(keys, 'years', 'ages') }}
left join {{ rates }} as given on {{ same(keys + ['year'], 'years', 'given') }} and ages.age = given.age
{%- endmacro %}

{#
One row for each series and age: `mean_log_rate` (a), `sensitivity` (b), the last year's `jump_off_rate`,
and the number of `zero_years`.

b is the first singular vector of the centred logarithms. Squaring their Gram matrix over and over leaves
only that vector, in a few steps even when the second is nearly as strong. b has length 1 and a sum that is not
negative. The usual sum of 1 fails for fertility, where young and old ages move apart and the sum can be 0.
#}
{% macro lee_carter_ages(rates, series) -%}
{%- set keys = ['scenario'] + series -%}
with recursive logs as (
    {{ lee_carter_logs(rates, series) }}
),

ages as (
    select
        {{ listed(keys) }},
        age,
        row_number() over (partition by {{ listed(keys) }} order by age) as place,
        avg(log_rate) as mean_log_rate,
        coalesce(exp(arg_max(log_rate, year)), 0) as jump_off_rate,
        count(*) filter (is_zero) as zero_years,
        list(log_rate order by year) as log_rates
    from logs
    group by {{ listed(keys) }}, age
),

matrices as (
    select
        {{ listed(keys) }},
        list(list_transform(log_rates, lambda cell: coalesce(cell - mean_log_rate, 0)) order by age) as matrix
    from ages
    group by {{ listed(keys) }}
),

-- Each product is divided by its trace. `purity` then reaches 1 as the other singular vectors die out.
powers as (
    select {{ listed(keys) }}, 0 as squarings, 0e0 as purity, matrix from matrices
    union all
    select
        {{ listed(keys) }},
        squarings + 1,
        if(squarings = 0, 0, trace),
        list_transform(matrix, lambda one: list_transform(matrix, lambda other: list_dot_product(one, other) / trace))
    from (
        select *, list_sum(list_transform(matrix, lambda one: list_dot_product(one, one))) as trace from powers
    ) as traced
    where trace > 0 and purity < 1 - 1e-12 and squarings < 50
),

-- Every row of the last power is a multiple of b. The longest is the most exact.
longest_rows as (
    select
        {{ listed(keys) }},
        list_transform(matrix, lambda one: list_dot_product(one, one)) as squares,
        matrix[list_position(squares, list_max(squares))] as longest,
        sqrt(list_max(squares)) * if(list_sum(longest) < 0, -1, 1) as signed_length
    from powers
    qualify squarings = max(squarings) over (partition by {{ listed(keys) }})
)

select
    {{ listed(keys + ['age', 'mean_log_rate'], 'ages') }},
    if(longest_rows.signed_length = 0, 0, longest_rows.longest[ages.place] / longest_rows.signed_length) as sensitivity,
    ages.jump_off_rate,
    ages.zero_years
from ages
inner join longest_rows on {{ same(keys, 'ages', 'longest_rows') }}
order by all
{%- endmacro %}

{#
One row for each series and observed year: `period_index` (k), and the series' yearly `drift` and
`innovation_deviation`. The years may be unevenly spaced. The drift needs two years, and the deviation three.
#}
{% macro lee_carter_index(rates, ages, series) -%}
{%- set keys = ['scenario'] + series -%}
with logs as (
    {{ lee_carter_logs(rates, series) }}
),

fitted as (
    select
        {{ listed(keys + ['year'], 'logs') }},
        coalesce(sum(ages.sensitivity * (logs.log_rate - ages.mean_log_rate)), 0) as period_index
    from logs
    inner join {{ ages }} as ages on {{ same(keys + ['age'], 'logs', 'ages') }}
    group by all
),

steps as (
    select
        *,
        period_index - lag(period_index) over by_year as change,
        year - lag(year) over by_year as gap
    from fitted
    window by_year as (partition by {{ listed(keys) }} order by year)
),

drifts as (
    select *, sum(change) over whole / sum(gap) over whole as drift
    from steps
    window whole as (partition by {{ listed(keys) }})
)

select
    {{ listed(keys) }},
    year,
    period_index,
    drift,
    sqrt(sum(pow(change - drift * gap, 2) / gap) over whole / nullif(count(gap) over whole - 1, 0))
        as innovation_deviation
from drifts
window whole as (partition by {{ listed(keys) }})
order by all
{%- endmacro %}

{# The `rate` in each projected year after the last observed one. It starts from the observed rates, not the fitted. #}
{% macro lee_carter_forecast(ages, index, series) -%}
{%- set keys = ['scenario'] + series -%}
select
    {{ listed(keys, 'ages') }},
    calendar.year,
    ages.age,
    ages.jump_off_rate * exp(ages.sensitivity * trends.drift * (calendar.year - trends.last_year)) as rate
from {{ ages }} as ages
inner join (
    select {{ listed(keys) }}, max(year) as last_year, any_value(drift) as drift from {{ index }} group by all
) as trends on {{ same(keys, 'ages', 'trends') }}
inner join {{ ref('calendar') }} as calendar on ages.scenario = calendar.scenario and trends.last_year < calendar.year
{%- endmacro %}
