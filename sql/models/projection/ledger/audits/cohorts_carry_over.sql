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

entries as not materialized (
    select
        strata.next_stratum_id as stratum_id,
        ledger.year + 1 as year,
        {{ cell_number(0, 'ledger.sex', 'least(ledger.age + 1, strata.top_age)') }} as cell,
        ledger.population as amount
    from {{ source('projection', 'ledger') }} as ledger
    inner join strata on ledger.stratum_id = strata.stratum_id
    where ledger.year < strata.end_year
    union all
    select
        base.stratum_id,
        strata.base_year as year,
        {{ cell_number(0, 'base.sex', 'base.age') }} as cell,
        base.population as amount
    from {{ ref('base_population') }} as base
    inner join strata on base.stratum_id = strata.stratum_id
    union all
    select
        stratum_id,
        year,
        {{ cell_number(0, 'sex', 'age') }} as cell,
        -opening as amount
    from {{ source('projection', 'ledger') }}
)

select
    concat(
        {{ described_stratum('strata') }}, ', year ', gaps.year, ', ', {{ cell_in_words('gaps.cell') }},
        ': the opening stock differs from the last closing stock by ', -gaps.gap
    ) as problem
from ({{ unbalanced_cells('entries') }}) as gaps
left join strata on gaps.stratum_id = strata.stratum_id
