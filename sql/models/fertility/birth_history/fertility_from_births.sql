-- The rate groups' fertility, from their births and women.
select * from {{ ref('pooled_fertility') }}
where rate_group is not null
