-- The births and deaths that each group's people would have had in a past year, under that year's own rates.
-- Between two past populations, the people of each age move in a line.
-- Grain: component, group_id, year.
with dates as (
    select
        scenario,
        year,
        unnest([first_year, last_year]) as date,
        unnest([last_year - year + 1, year - 1 - first_year]) / (last_year - first_year) as opening_weight,
        unnest([last_year - year, year - first_year]) / (last_year - first_year) as closing_weight
    from {{ ref('past_years') }}
),

people as not materialized (
    select
        groups.*,
        dates.year,
        past.sex,
        past.age,
        past.persons * dates.opening_weight as opening,
        past.persons * dates.closing_weight as closing
    from {{ ref('past_population_cells') }} as past
    inner join {{ ref('past_rate_groups') }} as groups on past.group_id = groups.group_id
    inner join dates on groups.scenario = dates.scenario and past.year = dates.date
),

own_fertility as (
    {{ in_past_years(ref('observed_fertility'), ['rate_group'], 'rate') }}
),

-- A group with no past rates takes those of the first projected year.
fertility as (
    select scenario, rate_group, year, age, rate from own_fertility
    union all
    select rates.scenario, rates.rate_group, years.year, rates.age, rates.rate
    from {{ ref('assumed_fertility') }} as rates
    inner join {{ source('input', 'settings') }} as settings
        on rates.scenario = settings.scenario and rates.year = settings.base_year + 1
    inner join {{ ref('past_years') }} as years on rates.scenario = years.scenario
    anti join own_fertility on {{ same(['scenario', 'rate_group'], 'rates', 'own_fertility') }}
),

-- The share who die, of those of each age at the start of the year; and newborns' deaths for each one who survives.
mortality as (
    select
        *,
        1 - lead(survival_ratio, 1, survival_ratio) over (partition by scenario, rate_group, sex, year order by age)
            as of_opening,
        if(age = 0 and survival_ratio > 0, 1 / survival_ratio - 1, 0) as of_closing
    from {{ ref('past_survival_ratios') }}
)

select
    people.scenario,
    'fertility' as component,
    people.group_id,
    people.year,
    sum((people.opening + people.closing) / 2 * fertility.rate) as expected
from people
inner join fertility
    on {{ same(['scenario', 'year', 'age'], 'people', 'fertility') }} and people.fertility_group = fertility.rate_group
-- `small_area` leaves out the children who were born in a period.
semi join (select scenario from {{ source('input', 'settings') }} where migration_method = 'as_given') as by_residual
    on people.scenario = by_residual.scenario
where people.sex = 'female'
group by all
union all
select
    people.scenario,
    'mortality' as component,
    people.group_id,
    people.year,
    sum(people.opening * mortality.of_opening + people.closing * mortality.of_closing) as expected
from people
inner join mortality
    on {{ same(['scenario', 'year', 'sex', 'age'], 'people', 'mortality') }} and people.mortality_group = mortality.rate_group
-- Expected deaths serve only to be compared with observed ones.
semi join (select scenario from {{ ref('event_rows') }} where component = 'mortality') as with_deaths
    on people.scenario = with_deaths.scenario
group by all
