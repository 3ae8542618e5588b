-- Published margins are rounded apart, so each may miss by a thousandth, and by a 50,000th of the population.
with fitted as (
    select
        {{ listed(['scenario', 'series', 'measure', 'sex', 'race', 'origin', 'age', 'age_to', 'value'], 'margins') }},
        margins.is_rescaled,
        margins.source_file,
        margins.source_row,
        sum(if(margins.measure = 'population', cells.effect, 1) * cells.persons) as persons
    from {{ ref('da_margin_targets') }} as margins
    left join {{ ref('da_components') }} as cells
        on
            {{ same(['scenario', 'series'], 'margins', 'cells') }}
            and cells.is_counted
            and margins.measure in ('population', cells.component)
            and {{ da_has_labels('cells', 'margins') }}
            and {{ within_ages('cells.age', 'margins') }}
    group by all
),

totals as (
    select
        scenario,
        series,
        sum(effect * persons) as population
    from {{ ref('da_counts') }}
    where is_counted
    group by scenario, series
)

select distinct
    concat(
        fitted.source_file, ', row ', fitted.source_row, ': ',
        if(
            fitted.persons is null,
            concat('the estimate has no ', fitted.measure, ' for these labels. Correct them, or remove the row.'),
            format(
                'it gives {:,.1f}, but the nearest that fits the components and the other margins is {:,.1f}. '
                || 'Make them agree.',
                fitted.value, fitted.persons
            )
        )
    ) as problem
from fitted
inner join totals on fitted.scenario = totals.scenario and fitted.series = totals.series
where
    abs(fitted.value - coalesce(fitted.persons, 0)) > 1e-3 * abs(fitted.value) + 2e-5 * abs(totals.population)
    and (fitted.persons is null or not fitted.is_rescaled)
