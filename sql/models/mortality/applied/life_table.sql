with years_lived as (
    {{ collect('life_table', {
        'scenario': 'varchar', 'year': 'integer', 'rate_group': 'varchar', 'sex': 'varchar', 'age': 'integer', 'ax': 'double',
    }) }}
),

rates as not materialized (
    select
        rates.*,
        years_lived.ax
    from {{ ref('mortality_rates') }} as rates
    left join years_lived on {{ same(['scenario', 'year', 'rate_group', 'sex', 'age'], 'rates', 'years_lived') }}
)

select * from ({{ life_tables('rates', 'ax') }}) as life_tables
