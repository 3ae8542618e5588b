-- Each region's immigrants by race, origin, sex and age. Every region's members of a group have the same sexes and ages.
with patterns as (
    select
        *,
        arrivals / sum(arrivals) over (partition by migrant_group) as share
    from arrivals
),

-- Dataset 5's races include their Hispanics, who are taken out.
small_races as (
    select
        arrivals.migrant_group as race,
        sum(arrivals.arrivals / (1 + odds.weight)) as not_hispanic,
        not_hispanic / sum(not_hispanic) over () as share
    from arrivals
    inner join hispanic_odds_by_nativity as odds on arrivals.migrant_group = odds.race and odds.nativity = 'foreign'
    where arrivals.migrant_group in ('aian', 'nhpi', 'two_or_more')
    group by arrivals.migrant_group
)

select
    sent.region,
    coalesce(small_races.race, if(sent.migrant_group = 'hispanic', 'all', sent.migrant_group)) as race,
    if(sent.migrant_group = 'hispanic', 'hispanic', 'not_hispanic') as origin,
    patterns.sex,
    concat(patterns.first_age, '-', patterns.first_age + 4) as age,
    round(sent.immigrants * coalesce(small_races.share, 1) * patterns.share, 1) as weight
from sent_by_group as sent
inner join patterns on sent.migrant_group = patterns.migrant_group
left join small_races on sent.migrant_group = 'other'
order by sent.region, origin, race, patterns.sex, patterns.first_age
