-- Each group's last observed death rates, from which a forecast starts. Undated rates are the base year's.
with dated as (
    select
        rates.scenario,
        rates.rate_group,
        coalesce(rates.year, settings.base_year) as year,
        rates.sex,
        rates.age,
        rates.death_rate
    from {{ ref('observed_mortality') }} as rates
    inner join {{ source('input', 'settings') }} as settings on rates.scenario = settings.scenario
)

select * from dated
qualify year = max(year) over (partition by scenario, rate_group, sex)
