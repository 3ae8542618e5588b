-- The scenarios in which the step holds each area to its share of all movers. With one group in each area the pools
-- already give that share, and with moves of the study's own it would undo them.
select scenario from {{ ref('strata') }}
semi join {{ ref('past_periods') }} using (scenario)
anti join {{ source('input', 'moves') }} using (scenario)
anti join {{ source('input', 'movers') }} using (scenario)
group by scenario
having count(*) > count(distinct area)
