-- Tilts the prior pairing until the first year's births have the given mix of races and origins.
-- Each round multiplies a couple's weight by how far short the margins are that its children fall
-- in (iterative scaling), which is the least change to the prior that fits.
{% set couple = ['scenario', 'mother_race', 'mother_origin', 'father_race', 'father_origin'] %}
with recursive margins as (
    select
        *,
        row_number() over (order by scenario, race, origin) as margin_id
    from {{ ref('jump_off_mix') }}
    where births > 0
),

-- Only the mix is fitted: the fullest margin gives the number of births that the others are shares of.
totals as (
    select
        scenario,
        max(births) as births
    from (
        select
            scenario,
            sum(births) as births
        from margins
        group by scenario, race is null, origin is null
    ) as by_shape
    group by scenario
),

couples as materialized (
    select
        priors.*,
        row_number() over (order by {{ listed(couple, 'priors') }}) as couple_id
    from {{ ref('prior_pairing') }} as priors
    semi join {{ ref('jump_off_couples') }} as met on {{ same(couple, 'met', 'priors') }}
    where priors.weight > 0
),

-- A pool is the men whom the mothers of one group and age meet.
meetings as materialized (
    select
        couples.couple_id,
        dense_rank() over (order by met.scenario, met.mother_race, met.mother_origin, met.mother_age) as pool_id,
        met.mothers_share,
        met.men * couples.weight as pull
    from {{ ref('jump_off_couples') }} as met
    inner join couples on {{ same(couple, 'met', 'couples') }}
),

outcomes as materialized (
    select
        couples.couple_id,
        margins.margin_id,
        margins.births / totals.births as wanted,
        -- Parents of one group whom the proportions leave out have children of that group.
        sum(coalesce(links.share, 1)) as share
    from couples
    left join {{ ref('kid_link_proportions') }} as links
        on couples.scenario = links.scenario and {{ couple_matches('links', 'couples') }}
    inner join margins on couples.scenario = margins.scenario
    inner join totals on margins.scenario = totals.scenario
    where
        coalesce(margins.race = coalesce(links.child_race, couples.mother_race), true)
        and coalesce(margins.origin = coalesce(links.child_origin, couples.mother_origin), true)
    group by all
),

tilting (rounds, couple_id, tilt, worst_gap) as (
    select 0, couple_id, 1e0, cast(null as double) from couples
    union all
    (
        -- The sums are joined back, since a window takes several times as long to start in each round.
        with pulled as materialized (
            select
                meetings.couple_id,
                meetings.pool_id,
                meetings.mothers_share,
                meetings.pull * tilting.tilt as pull
            from tilting
            inner join meetings on tilting.couple_id = meetings.couple_id
            where tilting.rounds < 100
        ),

        pools as (select pool_id, sum(pull) as pull from pulled group by pool_id),

        born as (
            select
                pulled.couple_id,
                sum(pulled.mothers_share * pulled.pull / pools.pull) as births
            from pulled
            inner join pools on pulled.pool_id = pools.pool_id
            group by pulled.couple_id
        ),

        paired as materialized (
            select
                tilting.*,
                outcomes.margin_id,
                outcomes.wanted,
                outcomes.share,
                born.births * outcomes.share as births
            from tilting
            inner join born on tilting.couple_id = born.couple_id
            left join outcomes on tilting.couple_id = outcomes.couple_id
        ),

        reached as (select margin_id, sum(births) as births from paired group by margin_id),

        shortfalls as (
            select
                paired.*,
                ln(paired.wanted / reached.births) as shortfall
            from paired
            left join reached on paired.margin_id = reached.margin_id
        )

        select
            rounds + 1,
            couple_id,
            tilt * exp(coalesce(sum(share * shortfall), 0)),
            max(abs(shortfall))
        from shortfalls
        group by rounds, couple_id, tilt
    )
)

select
    {{ listed(couple, 'couples') }},
    tilting.tilt,
    tilting.worst_gap
from tilting
inner join couples on tilting.couple_id = couples.couple_id
where tilting.rounds = 100
