-- Each year of each cohort between two past populations, under the rates of the first projected year.
with past as (
    select * from {{ ref('past_population_cells') }}
),

periods as (
    select
        scenario,
        year as first_year,
        lead(year) over (partition by scenario order by year) as last_year
    from (select distinct scenario, year from past) as years
    qualify last_year is not null
),

-- Where past events set a group's level, the residual must not count their effect as migration.
levels as (
    {% if uses('fed.event_figures') %}
    select
        members.group_id,
        max(levels.factor) filter (levels.component = 'fertility') as fertility,
        max(levels.factor) filter (levels.component = 'mortality') as mortality
    from {{ ref('level_members') }} as members
    inner join {{ ref('standardised_levels') }} as levels on members.past_slice_id = levels.slice_id
    group by members.group_id
    {% else %}
    select
        null as group_id,
        1 as fertility,
        1 as mortality
    {% endif %}
),

-- Where rates differ by years since entry, a group takes those of its longest settled.
groups as (
    select
        strata.scenario,
        strata.group_id,
        strata.birth_stratum_id,
        strata.stratum_id,
        mortality.source_group as mortality_group,
        fertility.source_group as fertility_group,
        coalesce(levels.fertility, 1) as fertility_level,
        coalesce(levels.mortality, 1) as mortality_level,
        settings.base_year + 1 as rate_year
    from {{ ref('strata') }} as strata
    inner join {{ ref('mortality_members') }} as mortality on strata.stratum_id = mortality.stratum_id
    left join {{ ref('fertility_members') }} as fertility on strata.stratum_id = fertility.stratum_id
    inner join {{ source('input', 'settings') }} as settings on strata.scenario = settings.scenario
    left join levels on strata.group_id = levels.group_id
    where strata.stratum_id = strata.next_stratum_id
),

births_at_dates as (
    select
        groups.birth_stratum_id,
        past.year,
        sum(past.persons * rates.rate * groups.fertility_level) as births
    from past
    inner join groups on past.group_id = groups.group_id
    inner join {{ ref('assumed_fertility') }} as rates
        on
            groups.scenario = rates.scenario
            and groups.fertility_group = rates.rate_group
            and groups.rate_year = rates.year
            and past.age = rates.age
    where past.sex = 'female'
    group by all
),

cohorts as (
    select
        groups.*,
        periods.first_year,
        periods.last_year,
        sexes.sex,
        limits.top_age,
        cast(unnest(range(periods.first_year - periods.last_year, limits.top_age + 1)) as integer) as cohort
    from groups
    inner join periods on groups.scenario = periods.scenario
    inner join {{ ref('age_limits') }} as limits on groups.scenario = limits.scenario
    cross join (values ('female'), ('male')) as sexes (sex)
),

-- Women, and so births, move in a line between the two dates. A year's births are those at its middle.
newborn as (
    select
        cohorts.group_id,
        cohorts.sex,
        cohorts.first_year,
        cohorts.cohort,
        (-cohorts.cohort - 0.5) / (cohorts.last_year - cohorts.first_year) as elapsed,
        ((1 - elapsed) * coalesce(earlier.births, 0) + elapsed * coalesce(later.births, 0))
        * if(cohorts.sex = 'male', ratios.males_per_female, 1) / (1 + ratios.males_per_female) as persons
    from cohorts
    inner join {{ ref('sex_ratios') }} as ratios
        on cohorts.stratum_id = ratios.stratum_id and cohorts.rate_year = ratios.year
    left join births_at_dates as earlier
        on cohorts.stratum_id = earlier.birth_stratum_id and cohorts.first_year = earlier.year
    left join births_at_dates as later
        on cohorts.stratum_id = later.birth_stratum_id and cohorts.last_year = later.year
    where cohorts.cohort < 0
),

lived as (
    select
        cohorts.*,
        coalesce(past.persons, newborn.persons, 0) as entering,
        cast(unnest(range(cohorts.first_year + greatest(1, -cohorts.cohort), cohorts.last_year + 1)) as integer)
            as year
    from cohorts
    left join {{ ref('past_household_cells') }} as past
        on
            {{ same(['group_id', 'sex'], 'cohorts', 'past') }}
            and cohorts.first_year = past.year
            and cohorts.cohort = past.age
    left join newborn on {{ same(['group_id', 'sex', 'first_year', 'cohort'], 'cohorts', 'newborn') }}
)

select
    lived.scenario,
    lived.group_id,
    lived.sex,
    lived.first_year,
    lived.last_year,
    lived.cohort,
    lived.entering,
    lived.year,
    survival.age,
    pow(survival.survival_ratio, lived.mortality_level) as survival_ratio
from lived
inner join {{ ref('jump_off_survival') }} as survival
    on
        lived.scenario = survival.scenario
        and lived.mortality_group = survival.rate_group
        and lived.sex = survival.sex
        and least(lived.cohort + lived.year - lived.first_year, lived.top_age) = survival.age
