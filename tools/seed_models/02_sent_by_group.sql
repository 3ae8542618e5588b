-- Each region's immigrants of 2014 by group. Latin America takes the mix that gives Figure 9's shares.
with main_groups (region, main_group) as (
    values
        ('mexico', 'hispanic'),
        ('asia', 'asian'),
        ('europe_canada_oceania', 'white'),
        ('near_east_north_africa', 'white'),
        ('sub_saharan_africa', 'black')
),

regions as (
    select
        sent.region,
        sent.immigrants,
        figure_9.other * sum(sent.immigrants) over () as all_others,
        if(sent.region = 'mexico', 0, sent.immigrants) as outside_mexico,
        all_others * outside_mexico / sum(outside_mexico) over () as other_races
    from sent_in_2014 as sent
    cross join figure_9
),

placed as (
    select
        regions.region,
        main_groups.main_group as migrant_group,
        regions.immigrants - regions.other_races as immigrants
    from regions
    inner join main_groups on regions.region = main_groups.region
)

select * from placed
union all
select region, 'other' as migrant_group, other_races as immigrants from regions
where other_races > 0
union all
select
    'latin_america' as region,
    shares.migrant_group,
    shares.share * (select sum(regions.immigrants) from regions) - sum(placed.immigrants) as immigrants
from figure_9 unpivot (share for migrant_group in (hispanic, white, black)) as shares
inner join placed on shares.migrant_group = placed.migrant_group
group by shares.migrant_group, shares.share
