-- Iterative proportional fitting of the first shares to the margins. Each count keeps its total. A cell has one
-- factor, its tilt, for all the series that choose the same variant, so their deaths, say, stay the same.
{% set key = ['scenario', 'component', 'variants', 'age', 'sex', 'race', 'origin'] %}
{% set rounds = 40 %}
with recursive margins as (
    select
        *,
        row_number() over () as margin_id,
        -- Margins of one shape take a turn together; those of single components come last.
        dense_rank() over (
            partition by scenario order by measure != 'population', sex is null, race is null, origin is not null
        ) - 1 as turn
    from {{ ref('da_margin_targets') }}
),

cells as materialized (
    select
        shares.*,
        row_number() over () as cell_id,
        dense_rank() over (order by {{ listed(key, 'shares') }}) as tilt_id
    from {{ ref('da_first_shares') }} as shares
    semi join margins on shares.scenario = margins.scenario and shares.series = margins.series
    where shares.is_counted and shares.total != 0
),

-- All the components of a cell move together to meet a population; those of a net figure move by their sign.
links as materialized (
    select
        cells.cell_id,
        cells.tilt_id,
        margins.margin_id,
        margins.value as wanted,
        margins.turn,
        max(margins.turn) over (partition by margins.scenario) + 1 as turns,
        if(margins.measure = 'population', cells.effect, 1) as effect,
        if(margins.measure = 'population', 1, sign(cells.total)) as direction
    from cells
    inner join margins on cells.scenario = margins.scenario and cells.series = margins.series
    where
        margins.measure in ('population', cells.component)
        and {{ da_has_labels('cells', 'margins') }}
        and {{ within_ages('cells.age', 'margins') }}
),

fitting (pass, tilt_id, tilt) as (
    select distinct
        0 as pass,
        tilt_id,
        cast(1 as double) as tilt
    from cells
    union all
    (
        with fitted as (
            select
                cells.cell_id,
                fitting.pass,
                cells.total * cells.share * fitting.tilt
                / sum(cells.share * fitting.tilt) over (partition by cells.count_id) as persons
            from cells
            inner join fitting on cells.tilt_id = fitting.tilt_id
        ),

        gaps as (
            select
                links.tilt_id,
                links.direction * (links.wanted - sum(links.effect * fitted.persons) over by_margin) as gap,
                sum(links.direction * links.effect * fitted.persons) over by_margin as size
            from fitted
            inner join links on fitted.cell_id = links.cell_id
            where links.turn = fitted.pass % links.turns and fitted.pass < {{ rounds }} * links.turns
            window by_margin as (partition by links.margin_id)
        ),

        -- The limits on a step keep every tilt positive and finite, even for margins that cannot be met.
        steps as (
            select
                tilt_id,
                avg(if(size > 0, least(greatest(1 + gap / size, 0.2), 5), 1)) as factor
            from gaps
            group by tilt_id
        )

        select
            fitting.pass + 1 as pass,
            fitting.tilt_id,
            least(greatest(fitting.tilt * coalesce(steps.factor, 1), 1e-100), 1e100) as tilt
        from fitting
        left join steps on fitting.tilt_id = steps.tilt_id
        where fitting.pass < {{ rounds }} * (select max(turns) from links)
    )
)

select distinct
    {{ listed(key, 'cells') }},
    fitting.tilt
from cells
inner join fitting on cells.tilt_id = fitting.tilt_id
where fitting.pass = (select max(latest.pass) from fitting as latest)
