-- Observed over expected deaths, in each area and past period. With it, an epidemic is not taken for out-migration.
with expected as (
    select
        groups.scenario,
        groups.area_id,
        groups.area,
        periods.first_year,
        periods.last_year,
        sum(past.persons * (1 - survival.survived) / periods.years) as yearly_deaths
    from {{ ref('past_population_cells') }} as past
    inner join {{ ref('small_area_groups') }} as groups on past.group_id = groups.group_id
    inner join {{ ref('past_periods') }} as periods on groups.scenario = periods.scenario and past.year = periods.first_year
    inner join {{ ref('past_period_survival') }} as survival
        on
            {{ same(['scenario', 'rate_group'], 'groups', 'survival') }}
            and past.year = survival.first_year
            and {{ same(['sex', 'age'], 'past', 'survival') }}
    group by all
),

observed as (
    select scenario, coalesce(area, 'all') as area, year, sum(observed) as deaths
    from {{ ref('event_rows') }}
    where component = 'mortality' and not is_projected
    group by all
),

-- Deaths may be given for each area, or for all of them together.
compared as (
    select
        places.scenario,
        places.area,
        places.first_year,
        sum(observed.deaths) as observed,
        sum(places.yearly_deaths) as expected
    from (
        select scenario, area, first_year, last_year, yearly_deaths from expected
        where area != 'all'
        union all
        select scenario, 'all' as area, first_year, last_year, sum(yearly_deaths) as yearly_deaths from expected
        group by scenario, first_year, last_year
    ) as places
    inner join observed on {{ same(['scenario', 'area'], 'places', 'observed') }}
    where observed.year between places.first_year + 1 and places.last_year
    group by all
),

overall as (
    select scenario, area, sum(observed) / nullif(sum(expected), 0) as level from compared
    group by all
)

select
    expected.area_id,
    expected.first_year,
    coalesce(own.observed / nullif(own.expected, 0), own_overall.level, whole.observed / nullif(whole.expected, 0), 1) as level
from expected
left join compared as own on {{ same(['scenario', 'area', 'first_year'], 'expected', 'own') }}
left join overall as own_overall on {{ same(['scenario', 'area'], 'expected', 'own_overall') }}
left join (select * from compared where area = 'all') as whole on {{ same(['scenario', 'first_year'], 'expected', 'whole') }}
