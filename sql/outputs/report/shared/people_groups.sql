-- Race and origin as the Bureau charts them, with Hispanics of any race together. Past the 11 largest
-- groups, the rest make one. It is empty if the study has only one group.
with named as (
    select
        race,
        origin,
        case
            when origin = 'hispanic' then origin
            else concat_ws(', ', nullif(race, 'all'), nullif(origin, 'all'))
        end as label,
        sum(population) as person_years
    from marts.components
    where (scenario, area) in (select (place.scenario, place.area) from temp.place as place)
    group by all
),

ranked as (
    select
        label,
        row_number() over (order by sum(person_years) desc, label asc) as size_rank
    from named
    group by label
    qualify count(*) over () > 1
)

select
    named.race,
    named.origin,
    if(ranked.size_rank <= 11, named.label, 'all others') as label,
    least(ranked.size_rank, 12) as position
from named
inner join ranked on named.label = ranked.label
