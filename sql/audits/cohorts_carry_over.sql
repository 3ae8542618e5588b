-- Each cohort opens with what it closed with a year before, and the first year with the base.
with strata as (
    select
        strata.*,
        limits.top_age,
        settings.base_year,
        settings.end_year
    from {{ ref('strata') }} as strata
    inner join {{ ref('age_limits') }} as limits on strata.scenario = limits.scenario
    inner join {{ source('input', 'settings') }} as settings on strata.scenario = settings.scenario
),

entries as (
    select
        ledger.year + 1 as year,
        {{ cell_number('strata.next_stratum_id', 'ledger.sex', 'least(ledger.age + 1, strata.top_age)') }} as cell,
        ledger.population as brought_forward
    from {{ source('projection', 'ledger') }} as ledger
    inner join strata on ledger.stratum_id = strata.stratum_id
    where ledger.year < strata.end_year
    union all
    select
        strata.base_year as year,
        {{ cell_number('base.stratum_id', 'base.sex', 'base.age') }} as cell,
        base.population as brought_forward
    from {{ ref('base_population') }} as base
    inner join strata on base.stratum_id = strata.stratum_id
    union all
    select
        year,
        {{ cell_number('stratum_id', 'sex', 'age') }} as cell,
        -opening as brought_forward
    from {{ source('projection', 'ledger') }}
),

gaps as (
    select
        year,
        cell,
        sum(brought_forward) as gap
    from entries
    group by year, cell
    having not abs(sum(brought_forward)) <= 1e-9 * (1 + max(abs(brought_forward)))
)

select
    concat(
        {{ described_stratum('strata') }}, ', year ', gaps.year, ', ', {{ cell_in_words('gaps.cell') }},
        ': the opening stock differs from the last closing stock by ', -gaps.gap
    ) as problem
from gaps
left join strata on {{ id_of_cell('gaps.cell') }} = strata.stratum_id
