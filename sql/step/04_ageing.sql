-- Everyone is a year older, and the foreign born have been here a year longer. The oldest age is an open group.
-- Method: 2014 National Projections, "Methods": the population is advanced one year of age.
with aged as (
    select
        strata.next_stratum_id as stratum_id,
        last_year.sex,
        least(last_year.age + 1, strata.top_age) as age,
        sum(last_year.population) as opening
    from last_year
    inner join strata using (stratum_id)
    group by all
)

select
    cells.*,
    coalesce(aged.opening, 0) as opening,
    0e0 as births
from cells
left join aged using (stratum_id, sex, age)
