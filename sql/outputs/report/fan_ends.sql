-- Each measure's intervals in the last year, with the best known measures first.
select * from temp.fans
qualify year = max(year) over ()
order by list_position(['population', 'births', 'deaths', 'net_migration'], measure) nulls last, measure
