-- Before a sum, this is added to each term and taken away again, which rounds the term to about 1e-14 of the largest
-- area's population. The additions are then exact, so no batch size can change their result. It leaves room to grow 64-fold.
select printf('%.17e', pow(2, ceil(log2(1 + max(population))) + 6) * 1.5)
from (
    select sum(base.population) as population
    from {{ ref('base_population') }} as base
    semi join memory.main.shard_members as drawn on base.scenario = drawn.scenario
    group by base.scenario{{ '' if uses('fed.move_rate_rows') or uses('tables.control_totals') else ', base.area' }}
) as areas
