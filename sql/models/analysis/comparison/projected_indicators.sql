-- Figures for all the people of an area together.
with figures as (
    select * replace (coalesce(area, 'all') as area) from {{ ref('published_figures') }}
    where coalesce(rate_group, race, origin, nativity, flow, series) is null and coalesce(age, 0) = 0
),

indicators as (
    select
        figures.figure_id,
        case
            when figures.measure = 'dependency_ratio' and figures.sex is null then indicators.dependency_ratio
            when figures.measure = 'old_age_dependency_ratio' and figures.sex is null
                then indicators.old_age_dependency_ratio
            when figures.measure = 'life_expectancy' and figures.sex = 'male' then indicators.e0_male
            when figures.measure = 'life_expectancy' and figures.sex = 'female' then indicators.e0_female
        end as projected
    from figures
    inner join {{ ref('indicators') }} as indicators on {{ same(['scenario', 'year', 'area'], 'figures', 'indicators') }}
    -- A study with one mortality group has the figure in its life table.
    anti join {{ ref('projected_rates') }} as found on figures.figure_id = found.figure_id
),

-- The emigration rate of the foreign born is standardised on the base.
foreign_born as (
    select
        strata.scenario,
        strata.area,
        members.rate_group,
        base.sex,
        base.age,
        sum(base.population) as population
    from {{ ref('base_population') }} as base
    inner join {{ ref('strata') }} as strata on base.stratum_id = strata.stratum_id
    left join {{ ref('emigration_members') }} as members on base.stratum_id = members.stratum_id
    where strata.nativity = 'foreign'
    group by all
)

select * from indicators
where projected is not null
union all
select
    figures.figure_id,
    sum(foreign_born.population * coalesce(rates.rate, 0)) / nullif(sum(foreign_born.population), 0) as projected
from figures
inner join foreign_born on figures.scenario = foreign_born.scenario and figures.area in ('all', foreign_born.area)
left join {{ ref('emigration_probabilities') }} as rates
    on {{ same(['scenario', 'rate_group', 'sex', 'age'], 'foreign_born', 'rates') }} and figures.year = rates.year
where figures.measure = 'emigration_rate' and coalesce(figures.sex = foreign_born.sex, true)
group by figures.figure_id
