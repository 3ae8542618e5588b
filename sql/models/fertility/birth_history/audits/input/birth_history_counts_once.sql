-- Pooling adds rows up, so a cell in two files, or a margin beside its parts, would count twice.
with births as (
    select * from {{ ref('birth_history') }}
),

given_births as (
    select * from {{ source('input', 'births_by_mother') }}
),

shares as (
    select
        *,
        cast(null as varchar) as nativity
    from {{ source('input', 'women_nativity_shares') }}
)

select * from ({{ counted_twice('births', ['age']) }}) as in_births
union
select * from ({{ counted_twice('given_births', ['age']) }}) as in_given_births
union
select * from ({{ counted_twice(ref('women_history'), ['age']) }}) as in_women
union
select * from ({{ counted_twice('shares', ['age']) }}) as in_shares
