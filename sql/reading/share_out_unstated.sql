-- Shares the counts whose age is not stated among the stated ages of their series, in proportion to their size.
-- A series is the rows of one file that differ only in age. The reader runs this on `counts`.
with totals as (
    select
        series,
        coalesce(sum(figure) filter (is_unstated), 0) as unstated,
        coalesce(sum(abs(figure)) filter (not is_unstated), 0) as stated
    from counts
    group by series
)

select
    counts.figure + if(totals.stated > 0, totals.unstated * abs(counts.figure) / totals.stated, 0) as figure,
    counts.is_unstated and totals.unstated != 0 and totals.stated = 0 as is_stranded
from counts
inner join totals on counts.series = totals.series
order by counts.row_id
