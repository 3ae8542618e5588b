with given as (
    select
        * exclude (rate_group, sex),
        {{ rate_group_name() }} as rate_group,
        {{ each_sex('sex') }} as sex
    from {{ source('input', 'mortality') }}
)

select * from ({{ split_rates('given', ['scenario', 'rate_group', 'year', 'sex'], 'death_rate') }}) as single_ages
