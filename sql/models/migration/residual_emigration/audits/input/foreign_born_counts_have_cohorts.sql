-- Each group that is counted must start some period, and have survival ratios for it.
with counts as (
    select
        *,
        {{ arrival_cohort('years_since_entry') }} as arrivals
    from {{ source('input', 'foreign_born_counts') }}
),

periods as (
    select * from {{ source('input', 'emigration_periods') }}
),

wrong_periods as (
    select periods.* from periods
    where
        periods.last_year <= periods.first_year
        or 2 > (
            select count(distinct counts.year) from counts
            where counts.scenario = periods.scenario and counts.year in (periods.first_year, periods.last_year)
        )
)

{{ counts_without_survival(ref('emigration_cohorts')) }}
union
select
    concat(
        source_file, ', row ', source_row, ': first_year and last_year must be two years of foreign_born_counts, in order.'
    ) as problem
from wrong_periods
union
select
    concat(
        min(counts.source_file), ': no period measures the emigration of ', counts.arrivals, ' arrivals',
        ' (' || nullif({{ described(['origin', 'sex'], 'counts') }}, '') || ')',
        '. Count them in two years at least two apart, or list emigration_periods',
        if(
            counts.arrivals = 'recent',
            '; and give single years since entry, or set emigration.tenure: at_start and count the same people at both '
            || 'ends, as 0-9 and, four years on, 4-13.',
            '.'
        )
    ) as problem
from counts
anti join {{ ref('emigration_cohorts') }} as cohorts on {{ same(['scenario', 'origin', 'sex', 'arrivals'], 'counts', 'cohorts') }}
anti join wrong_periods on counts.scenario = wrong_periods.scenario
where counts.population > 0
group by counts.scenario, counts.origin, counts.sex, counts.arrivals
