-- Net migrants and the people at risk, by group, sex and age, added up over the past years under two sets of weights.
-- A cohort's net migrants are its people at the end of a period less its survivors. They are shared evenly among
-- the ages that it reached. Residents of group quarters, and children born in the period, are left out.
with years_of_period as (
    select *, cast(unnest(range(1, years + 1)) as integer) as nth_year from {{ ref('past_periods') }}
),

people as not materialized (
    select past.year, past.sex, past.age, past.persons, groups.*
    from {{ ref('past_household_cells') }} as past
    inner join {{ ref('small_area_groups') }} as groups on past.group_id = groups.group_id
),

death_levels as (
    select levels.group_id, years.first_year, avg(levels.level) as level
    from {{ ref('past_event_levels') }} as levels
    inner join {{ ref('past_years') }} as years on {{ same(['scenario', 'year'], 'levels', 'years') }}
    where levels.component = 'mortality'
    group by all
),

-- The level scales the deaths of the period's average year.
survivors as (
    select
        people.* replace (
            people.persons * pow(
                {{ at_death_level('pow(survival.survived, 1 / periods.years)', 'deaths.level') }}, periods.years
            ) as persons
        )
    from people
    inner join {{ ref('past_periods') }} as periods on people.scenario = periods.scenario and people.year = periods.first_year
    left join death_levels as deaths on people.group_id = deaths.group_id and people.year = deaths.first_year
    inner join {{ ref('past_period_survival') }} as survival
        on {{ same(['scenario', 'rate_group', 'sex', 'age'], 'people', 'survival') }} and people.year = survival.first_year
),

-- Over several years, those at risk move in a line from the survivors to the people found.
entries as (
    select
        survivors.group_id,
        survivors.sex,
        least(survivors.age + periods.nth_year, survivors.old_age) as age,
        -survivors.persons / periods.years as migrants,
        survivors.persons * (periods.years + 1) / (2 * periods.years) as at_risk,
        periods.level_weight,
        periods.pattern_weight
    from survivors
    inner join years_of_period as periods on survivors.scenario = periods.scenario and survivors.year = periods.first_year
    union all
    select
        people.group_id,
        people.sex,
        least(people.age - periods.years + periods.nth_year, people.old_age) as age,
        people.persons / periods.years as migrants,
        people.persons * (periods.years - 1) / (2 * periods.years) as at_risk,
        periods.level_weight,
        periods.pattern_weight
    from people
    inner join years_of_period as periods on people.scenario = periods.scenario and people.year = periods.last_year
    where people.age >= periods.years
)

select
    group_id,
    sex,
    age,
    sum(pattern_weight * migrants) as migrants,
    sum(pattern_weight * at_risk) as at_risk,
    sum(level_weight * migrants) as recent_migrants,
    sum(level_weight * at_risk) as recent_at_risk
from entries
group by all
