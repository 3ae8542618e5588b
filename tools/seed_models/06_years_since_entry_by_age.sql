-- The foreign born of each age by years since entry. Those who came d years ago have the ages of a year's arrivals,
-- d years on, and their number is the survey's share of all the foreign born. The rest are settled.
with spans as (
    -- Six of the ten years from 4 to 13 are under 10.
    select
        if(years_since_entry = '0-3', '0-3', '4-9') as span,
        if(years_since_entry = '0-3', range(4), range(4, 10)) as stays,
        if(years_since_entry = '0-3', share, 0.6 * share) as share
    from 'us/years_since_entry.csv'
    where years_since_entry != '14+'
),

foreign_born as (
    select age // 5 * 5 as first_age, sum(population) as population from residents
    where nativity = 'foreign' and year = 2022 and people in ('hispanic', 'not_hispanic')
    group by all
),

-- Arrivals are the gain and the emigrants, who for this purpose leave at one mean rate.
leaving as (
    select avg(rates.rate * if(rates.years_since_entry = '0-9', recent.share, 1 - recent.share)) * 2 / 100 as share
    from 'projections_2014/table_3_emigration_rates.csv' as rates
    cross join (select sum(spans.share) as share from spans) as recent
),

aged as (
    select
        spans.span,
        spans.share,
        least(gains.age + unnest(spans.stays), 85) // 5 * 5 as first_age,
        gains.gain + gains.survivors * leaving.share as arrivals
    from cohort_gains as gains
    cross join leaving
    cross join spans
    where gains.people in ('hispanic', 'not_hispanic')
),

recent as (
    select
        span,
        first_age,
        share * (select sum(foreign_born.population) from foreign_born)
        * sum(arrivals) / sum(sum(arrivals)) over (partition by span) as population
    from aged
    group by span, share, first_age
),

-- Children under 10 are all recent, and no age has more recent arrivals than people.
shares as (
    select
        recent.first_age,
        recent.span,
        sum(recent.population) over (partition by recent.first_age) as all_recent,
        round(recent.population / if(recent.first_age < 10, all_recent, greatest(all_recent, foreign_born.population)), 4)
            as share
    from recent
    inner join foreign_born on recent.first_age = foreign_born.first_age
),

with_settled as (
    select first_age, span, share from shares
    union all
    select first_age, '10+' as span, round(greatest(1 - sum(share), 0), 4) as share from shares
    where first_age >= 10
    group by first_age
)

select
    if(first_age = 85, '85+', concat(first_age, '-', first_age + 4)) as age,
    span as years_since_entry,
    share
from with_settled
order by first_age, span = '10+', span
