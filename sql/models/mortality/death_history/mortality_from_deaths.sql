-- The pooled rates by single age. An audit refuses a rate that is unknown.
with pooled as (
    select
        * exclude (sex),
        {{ each_sex('sex') }} as sex,
        'deaths' as source_file,
        0 as source_row
    from {{ ref('deaths_and_exposure') }}
)

select * from ({{ split_death_rates('pooled', ['scenario', 'rate_group', 'year', 'sex']) }}) as single_ages
