-- The two regions for which the paper gives neither a rate nor a count in 2014, per 1,000 of their people.
select
    region,
    2014 as year,
    round(1000 * immigrants / population, 4) as rate
from sent_in_2014
where region in ('asia', 'near_east_north_africa')
order by region
