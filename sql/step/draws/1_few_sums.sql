{% call(before) amend('cohorts') -%}
-- The same rows as cohorts.sql, but quicker. A draw keeps its empty cells, so nearly every cell
-- gets exactly one cohort, and only the open groups need adding up.
with sources as (
    select strata.stratum_id, strata.top_age, count(earlier.stratum_id) as strata_before
    from strata
    left join strata as earlier on strata.stratum_id = earlier.next_stratum_id
    group by all
),

aged as not materialized (
    select ageing.*, ageing.age = sources.top_age or sources.strata_before > 1 as is_open
    from ageing
    inner join sources using (stratum_id)
),

opened as (
    select stratum_id, sex, age, population as opening from aged
    where not is_open
    union all
    select stratum_id, sex, age, sum(population) as opening from aged
    where is_open
    group by all
    union all
    select cells.stratum_id, cells.sex, cells.age, 0e0 as opening
    from cells
    inner join sources using (stratum_id)
    where (cells.age = 0 and sources.top_age > 0) or sources.strata_before = 0
)

select
    cells.*,
    opened.opening,
    0e0 as births
from opened
inner join cells using (stratum_id, sex, age)
{% endcall %}
