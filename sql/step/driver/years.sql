-- The ledger's rows for every projected year in one query, since planning the step takes longer than a small study's year does.
with recursive
{%- for name, view in views.items() %}
-- As a view, it would be worked out for all the years in each of them.
{{ name }} as materialized (select * from {{ view }} where year <= {{ last }}), -- noqa: ST03
{% endfor %}
years as (
    select * from projection.ledger
    where year = {{ first - 1 }} and {{ chosen }}
    union all
    (
        with next_year as materialized ( -- noqa: ST03
            select max(year) + 1 as year from years
            having max(year) < {{ last }}
        )

        select ledger_rows.* from (
{{ step }}
        ) as ledger_rows
        where ledger_rows.year is not null
    )
)

select * from years
where year >= {{ first }}
