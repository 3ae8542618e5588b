with directed as (
    select direction, source_file, source_row from {{ source('input', 'da_migration') }}
    union all
    select direction, source_file, source_row from {{ source('input', 'da_migration_survey') }}
    union all
    select direction, source_file, source_row from {{ source('input', 'da_stocks') }}
),

faults as (
    select
        source_file,
        source_row,
        concat('direction is ''', direction, '''. Write in, out or net.') as fault
    from directed
    where direction not in ('in', 'out', 'net')
    union all
    select
        source_file,
        source_row,
        'migrants is negative. Give departures as positive numbers with direction `out`, or use `net`.' as fault
    from {{ source('input', 'da_migration') }}
    where direction in ('in', 'out') and migrants < 0
    union all
    select
        source_file,
        source_row,
        concat('question is ''', question, '''. Write residence_one_year_ago or year_of_entry.') as fault
    from {{ source('input', 'da_migration_survey') }}
    where question not in ('residence_one_year_ago', 'year_of_entry')
    union all
    select
        source_file,
        source_row,
        'years must be from 1 to 150, and deaths no more than the opening stock. Correct the row.' as fault
    from {{ source('input', 'da_stocks') }}
    where years not between 1 and 150 or deaths > opening
    union all
    select
        factors.source_file,
        factors.source_row,
        concat('the flow ', factors.flow, ' has no variant ''', factors.applies_to, '''. Correct applies_to.') as fault
    from {{ source('input', 'da_migrant_coverage') }} as factors
    anti join {{ ref('da_measured_flows') }} as flows
        on {{ same(['scenario', 'flow'], 'factors', 'flows') }} and factors.applies_to = flows.variant
    union all
    select
        source_file,
        source_row,
        concat(
            'the variant ', variant, ' needs one positive coverage for ',
            {{ described(['sex', 'race', 'origin', 'age']) }},
            '. Correct da_migrant_coverage, so that its rows cover every migrant once.'
        ) as fault
    from {{ ref('da_flows') }}
    where age is not null and not (factors = 1 and coverage > 0)
)

select distinct concat(source_file, ', row ', source_row, ': ', fault) as problem
from faults
