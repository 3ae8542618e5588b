select
    format(
        'Demographic Analysis gives {:,.1f} people for {}: {:,.1f} births, {:,.1f} deaths, {:,.1f} net migrants '
        || 'and {:,.1f} overseas. Check that the tables have the same units and labels.',
        population, {{ described(['scenario', 'series', 'sex', 'race', 'origin', 'age']) }},
        births, deaths, net_migration, armed_forces_overseas
    ) as problem
from {{ ref('demographic_analysis') }}
where population < -1e-6
