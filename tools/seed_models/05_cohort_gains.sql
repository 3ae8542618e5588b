-- The net migration of the foreign born: those of July 2023, less the survivors of 2022, by age at the year's end.
-- The last cohort is the one that turns 85, since older ones are not given apart.
with dying as (
    select
        race,
        sex,
        age,
        (qx + lag(qx) over (partition by race, sex order by age)) / 2 as share
    from 'us/life_tables_1997_2014.csv'
    where year = 2014
),

cohorts as (
    select
        people,
        sex,
        age,
        population as closing,
        lag(population, 1, 0) over (partition by people, sex, year order by age) as younger,
        year
    from residents
    where nativity = 'foreign'
),

residuals as (
    select
        after.people,
        after.sex,
        after.age,
        before.younger as opening,
        after.closing,
        coalesce(dying.share, 0) as share_dying,
        after.closing - opening * (1 - share_dying) as residual
    from cohorts as after
    inner join cohorts as before on after.people = before.people and after.sex = before.sex and after.age = before.age
    inner join dying
        on if(after.people = 'black', 'black', 'white') = dying.race and after.sex = dying.sex and after.age = dying.age
    where after.year = 2023 and before.year = 2022
),

-- The foreign born die less often than the nation, and the deaths counted in error pass for migrants. A line through
-- ages 65 to 84 parts the two: its slope is the share of the deaths that did not happen, and its intercept is migration.
old_ages as (
    select
        people,
        sex,
        regr_slope(residual / opening, share_dying) as share_spared,
        regr_intercept(residual / opening, share_dying) as gain_per_head
    from residuals
    where age between 65 and 84
    group by people, sex
)

select
    residuals.people,
    residuals.sex,
    residuals.age,
    residuals.opening * (1 - residuals.share_dying) as survivors,
    if(
        residuals.age < 65,
        residuals.residual - old_ages.share_spared * residuals.share_dying * residuals.opening,
        old_ages.gain_per_head * survivors
    ) as gain
from residuals
inner join old_ages on residuals.people = old_ages.people and residuals.sex = old_ages.sex
