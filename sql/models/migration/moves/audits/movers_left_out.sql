{{ config(severity='warn') }}
-- Counts that no rate can give.
select distinct
    format(
        '{}, from row {}: {:,.0f} movers are left out, because {}.',
        source_file, min(source_row), sum(movers),
        if(
            at_risk is null,
            'they start where they end, or in a group that the population lacks',
            'the base has nobody who could make their move. Children born in a year do not move in it'
        )
    ) as problem
from {{ ref('movers_at_risk') }}
where movers > 0 and coalesce(at_risk, 0) = 0
group by scenario, source_file, at_risk
