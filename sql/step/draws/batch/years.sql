-- A batch's periods are one statement, because planning the step again for each would take a third of the time.
create table draws.kept as
with recursive carried as (
    select base_year.* from ({{ base_year }}) as base_year
    union all
    (
        with this_period as materialized (
            select
                max(year + quarter // {{ periods }}) as year,
                max(quarter % {{ periods }} + 1) as quarter
            from carried
            where measure = 1
        ),

        last_period as not materialized (
            select * from carried
            where measure = 0 and (year < {{ end_year }} or quarter < {{ periods }})
        )

        select next_period.* from ({{ next_period }}) as next_period
        where next_period.year <= {{ end_year }}
    )
)

select * from carried
where measure > 0
