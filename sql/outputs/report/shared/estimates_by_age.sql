-- Each series of a Demographic Analysis by age, beside the reference series.
with summed as (
    select
        scenario,
        series,
        age,
        age_to,
        sum(population) as population
    from marts.demographic_analysis
    group by all
)

select
    summed.*,
    names.series_order,
    names.is_reference,
    max(summed.population) filter (names.is_reference) over (partition by summed.scenario, summed.age) as reference
from summed
inner join analysis.da_series_names as names on summed.scenario = names.scenario and summed.series = names.series
