create or replace macro projection.step(this_year) as table -- noqa: PRS
select * from (
{{ step }}
) as ledger_rows
union all by name
select error('projection.step takes a projected year, from {{ first }} to {{ last }}.') as year
where not coalesce(this_year between {{ first }} and {{ last }}, false)
