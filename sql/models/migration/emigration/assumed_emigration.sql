-- Rates of emigration in every projected year, before a scenario's changes.
with given as (
    select
        rates.scenario,
        {{ rate_group_name() }} as rate_group,
        rates.year,
        {{ each_sex('rates.sex') }} as sex,
        range(coalesce(rates.age, 0), least(rates.age_to, limits.top_age) + 1) as ages,
        rates.rate
    from {{ ref('emigration_rate_rows') }} as rates
    inner join {{ ref('age_limits') }} as limits on rates.scenario = limits.scenario
),

single_ages as (
    select
        * exclude (ages),
        unnest(ages) as age
    from given
)

{{ interpolate('single_ages', ['rate_group', 'sex'], ['age'], 'rate') }}
union all by name
{{ collect('assumed_emigration', {
    'scenario': 'varchar', 'rate_group': 'varchar', 'sex': 'varchar', 'age': 'integer', 'year': 'integer', 'rate': 'double',
}) }}
