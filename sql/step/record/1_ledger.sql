insert into {{ source('projection', 'ledger') }}
select
    labels.scenario,
    {{ year }} as year,
    labels.area,
    labels.sex,
    labels.race,
    labels.origin,
    labels.nativity,
    labels.age,
    labels.years_since_entry,
    closed.opening,
    closed.births,
    closed.deaths,
    closed.net_migration,
    closed.adjustment,
    closed.population,
    closed.immigrants,
    closed.emigrants,
    labels.stratum_id
from memory.step.year_{{ year }} as closed
inner join memory.step.labels as labels on closed.cell_id = labels.cell_id;

insert into {{ source('projection', 'births_by_mother') }}
select
    cells.scenario,
    {{ year }} as year,
    cells.area,
    cells.race,
    cells.origin,
    cells.nativity,
    cells.rate_group,
    cells.age,
    mothers.women,
    mothers.rate,
    mothers.births
from memory.step.mothers_{{ year }} as mothers
inner join memory.step.parent_cells as cells on mothers.cell_id = cells.cell_id;
