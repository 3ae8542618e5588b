select
    strata.scenario,
    kept.draw,
    kept.year,
    strata.area,
    sum(kept.population) as population,
    sum(kept.births) as births,
    sum(kept.deaths) as deaths,
    sum(kept.net_migration) as net_migration,
    {{ people_by_age_group('kept.tally_id % 16', 'kept.population') }}
from {{ step.kept }} as kept
inner join {{ ref('strata') }} as strata on kept.tally_id // 16 = strata.stratum_id
group by strata.scenario, kept.draw, kept.year, strata.area
