-- Replacements in the ledger are the year's residents, less the survivors of last year's.
with entries as not materialized (
    select stratum_id, year, cell, replacements + outgoing * survival_ratio as amount
    from ({{ ledger_with_survival() }}) as ledger
    union all
    select stratum_id, year, {{ cell_number(0, 'sex', 'age') }} as cell, -population as amount
    from {{ ref('group_quarters_population') }}
    semi join {{ ref('calendar') }} using (scenario, year)
)

{{ ledger_differs('entries', 'replacements') }}
