select distinct scenario, 'all' as region, area from {{ ref('groups') }}
union
select scenario, region, area from {{ ref('named_regions') }}
order by all
