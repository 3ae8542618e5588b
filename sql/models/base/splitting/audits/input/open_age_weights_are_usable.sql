{{ only_with(['open_age_weights']) }}
with weights as (
    select
        * exclude (sex),
        sex is null as names_no_sex,
        {{ each_sex('sex') }} as sex
    from {{ source('input', 'open_age_weights') }}
)

select distinct
    concat(
        min(source_file), ', from row ', min(source_row), ': ',
        if(
            sum(weight) = 0,
            'the weights of ' || sex || 's are all zero. Give some, or remove their rows.',
            'some rows name a sex and some do not. Name it in all of them, or in none.'
        )
    ) as problem
from weights
group by scenario, sex
having sum(weight) = 0 or count(distinct names_no_sex) > 1
