{{ config(severity='warn') }}
select
    format(
        'Scenario {}: {:,} control totals are missed, by {:,.1f} at most ({}). Raking cannot put people where there are none.',
        scenario, count(*), max(abs(population - control_total)),
        arg_max(concat(year, ', ', slice), abs(population - control_total))
    ) as problem
from {{ ref('control_results') }}
where not abs(population - control_total) <= 0.5 + 1e-7 * control_total
group by scenario
union all
select
    concat('Scenario ', results.scenario, ': the control totals end in ', max(results.year), ', and later years are not raked.')
        as problem
from {{ ref('control_results') }} as results
inner join {{ source('input', 'settings') }} as settings on results.scenario = settings.scenario
group by results.scenario, settings.end_year
having max(results.year) < settings.end_year
