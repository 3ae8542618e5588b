-- Tilts the prior pairing until the first year's births have the given mix of races and origins.
-- Each round multiplies a couple's weight by how far short the margins are that its children fall
-- in (iterative scaling), which is the least change to the prior that fits.
{% set couple = ['scenario', 'mother_race', 'mother_origin', 'father_race', 'father_origin'] %}
with recursive margins as (
    select
        *,
        row_number() over (order by scenario, race, origin) as margin_id
    from (
        select
            scenario,
            race,
            origin,
            sum(births) as births
        from {{ source('input', 'jump_off_births') }}
        group by all
    ) as given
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
        {{ listed(couple, 'met') }},
        row_number() over (order by {{ listed(couple, 'met') }}) as couple_id,
        dense_rank() over (order by met.scenario, met.mother_race, met.mother_origin) as mother_id,
        met.mothers_births / sum(met.mothers_births) over (partition by met.scenario, met.father_race, met.father_origin)
            as mothers_share,
        met.men * priors.weight as pull
    from {{ ref('jump_off_couples') }} as met
    inner join {{ ref('prior_pairing') }} as priors on {{ same(couple, 'met', 'priors') }}
    where met.men * priors.weight > 0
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
                tilting.*,
                couples.mother_id,
                couples.mothers_share,
                couples.pull * tilting.tilt as pull
            from tilting
            inner join couples on tilting.couple_id = couples.couple_id
            where tilting.rounds < 100
        ),

        mothers as (select mother_id, sum(pull) as pull from pulled group by mother_id),

        paired as materialized (
            select
                pulled.*,
                outcomes.margin_id,
                outcomes.wanted,
                outcomes.share,
                pulled.mothers_share * pulled.pull / mothers.pull * outcomes.share as births
            from pulled
            inner join mothers on pulled.mother_id = mothers.mother_id
            left join outcomes on pulled.couple_id = outcomes.couple_id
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
