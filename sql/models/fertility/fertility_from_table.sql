-- An open group of mothers is taken as five years wide: "under 15" is 10 to 14, and "45+" is 45 to 49.
with bounded as (
    select
        scenario,
        {{ rate_group_name() }} as rate_group,
        year,
        if(age = 0 and age_to >= 10, age_to - 4, age) as age,
        coalesce(age_to, age + 4) as age_to,
        rate,
        source_file,
        source_row
    from {{ source('input', 'fertility') }}
)

select * from ({{ split_rates('bounded', ['scenario', 'rate_group', 'year'], 'rate') }}) as single_ages
