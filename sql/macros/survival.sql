{#
Life tables with a radix of 100,000, from `rates` that hold either a death_rate or a survival_ratio
by scenario, year, rate_group, sex and single age. The last age is open. `ax` names the part of
the year that those who die have lived, where it is known.
#}
{% macro life_tables(rates, ax='null') -%}
with from_death_rates as (
    with per_person as (
        select
            scenario, year, rate_group, sex, age,
            death_rate as mx,
            lead(age) over by_age is null as is_open,
            case
                when is_open then 1
                when {{ ax }} * death_rate < 1 then death_rate / (1 + (1 - {{ ax }}) * death_rate)
                else {{ probability_of_dying('death_rate', 'age', 'sex') }}
            end as qx,
            -- Years lived at this age by each person who reaches it; endless if nobody in the open group dies.
            case when death_rate > 0 then qx / death_rate when is_open then 'infinity'::double else 1 end as lived
        from {{ rates }}
        where death_rate is not null
        window by_age as ({{ schedule_by_age() }})
    ),

    survived as (
        select
            *,
            100000 * coalesce(product(1 - qx) over (by_age rows between unbounded preceding and 1 preceding), 1) as lx,
            lag(lived) over by_age as lived_before,
            lag(1 - qx) over by_age * lived as lived_on
        from per_person
        window by_age as ({{ schedule_by_age() }})
    )

    select
        scenario, year, rate_group, sex, age, mx, qx, lx,
        if(lx > 0, lx * lived, 0) as person_years,
        case
            when age = 0 then lived
            when not is_open then lived_on / lived_before
            when isinf(lived) then 1
            -- The last two ages together: T(open) / T(open - 1).
            else lived_on / (lived_before + lived_on)
        end as survival_ratio
    from survived
),

-- Ratios fix person-years, and so life expectancy, exactly. Survivors at exact ages are taken as the
-- geometric mean of the person-years on either side.
from_survival_ratios as (
    with survived as (
        select
            scenario, year, rate_group, sex, age, survival_ratio,
            lead(age) over by_age is null as is_open,
            100000 * product(survival_ratio) over by_age as single_year
        from {{ rates }}
        where survival_ratio is not null
        window by_age as ({{ schedule_by_age() }})
    ),

    exact_ages as (
        select
            *,
            coalesce(sqrt(single_year * lag(single_year) over ({{ schedule_by_age() }})), 100000) as lx,
            if(is_open and single_year > 0, single_year / (1 - survival_ratio), single_year) as person_years
        from survived
    ),

    -- Where a ratio is 1, rounding alone can make the survivors rise.
    deaths as (
        select *, greatest(lx - lead(lx, 1, 0) over ({{ schedule_by_age() }}), 0) as dx from exact_ages
    )

    select
        scenario, year, rate_group, sex, age,
        dx / nullif(person_years, 0) as mx,
        coalesce(dx / nullif(lx, 0), 1) as qx,
        lx, person_years, survival_ratio
    from deaths
),

remaining as (
    select
        *,
        sum(person_years) over ({{ schedule_by_age() }} desc) / nullif(lx, 0) as ex
    from (select * from from_death_rates union all select * from from_survival_ratios) as tables
)

select
    scenario, year, rate_group, sex, age, mx, qx, lx,
    if(isfinite(person_years), person_years, null) as person_years,
    if(isfinite(ex), ex, null) as ex,
    least(survival_ratio, 1) as survival_ratio
from remaining
order by scenario, year, rate_group, sex, age
{%- endmacro %}

{% macro schedule_by_age() -%}
partition by scenario, year, rate_group, sex order by age
{%- endmacro %}

{#
The survival ratios of `life_tables`, up to the projection's last age. Where the ages are closed,
the ratio falls in a line from the table's last age to zero at the closing age.
Method: 2014 National Projections, "Mortality Projections".
#}
{% macro survival_to_top_age(tables) -%}
with extended as (
    select
        tables.scenario, tables.year, tables.rate_group, tables.sex, tables.survival_ratio,
        limits.last_rate_age, limits.top_age, limits.is_closed,
        cast(unnest(range(
            tables.age, if(tables.age = limits.last_rate_age, limits.top_age, tables.age) + 1
        )) as integer) as age
    from {{ tables }} as tables
    inner join {{ ref('age_limits') }} as limits on tables.scenario = limits.scenario
    where tables.age <= limits.top_age
)

select
    scenario, year, rate_group, sex, age,
    case
        when is_closed and age = top_age then 0
        when age > last_rate_age then survival_ratio * (top_age - age) / (top_age - last_rate_age)
        else survival_ratio
    end as survival_ratio
from extended
{%- endmacro %}
