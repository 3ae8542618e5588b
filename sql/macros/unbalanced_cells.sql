{#
The cells whose `entries` (stratum_id, year, cell, amount) do not add up to zero. Adding up every cell
of a large ledger takes gigabytes, so a stratum's year is first checked by one sum, in which each cell
has a weight of its own so that two faults cannot cancel. Only those that fail are looked into.
A run first sets the variable `screening`, which stops at the sums, so that a sound ledger is read only once.
#}
{% macro unbalanced_cells(entries) -%}
with suspects as (
    select stratum_id, year
    from {{ entries }}
    group by stratum_id, year
    having not abs(sum(coalesce(amount, 'nan') * sqrt(100 + cell))) <= 1e-8 + 1e-12 * sum(abs(amount))
        or isinf(sum(abs(amount)))
)

select stratum_id, year, 0 as cell, 0e0 as gap from suspects
where getvariable('screening')
union all
select entries.stratum_id, entries.year, entries.cell, sum(entries.amount) as gap
from {{ entries }} as entries
semi join suspects on entries.stratum_id = suspects.stratum_id and entries.year = suspects.year
where getvariable('screening') is null
group by entries.stratum_id, entries.year, entries.cell
having count(entries.amount) < count(*)
    or not coalesce(abs(sum(entries.amount)) < 1e-9 * (1 + max(abs(entries.amount))), false)
{%- endmacro %}
