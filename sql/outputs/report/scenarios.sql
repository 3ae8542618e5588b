select * from temp.scenarios
order by position
