-- Each measure's intervals in the last year, in reading order.
select * from temp.fans
qualify year = max(year) over ()
order by
    list_position([
        'population', 'net_migration', 'births', 'deaths', 'under_5', 'aged_5_to_17', 'under_15', 'aged_15_to_64',
        'aged_65_and_over', 'aged_85_and_over'
    ], measure) nulls last,
    measure
