-- What format 1 promises: how a warehouse is recognised, how it lists its own objects, and the documented
-- columns. Never edit this. A change that needs it edited raises FORMAT_VERSION and adds another file.
create schema meta;
create schema marts;
create schema projection;
create schema rates;
create schema audit;

create table meta.format as select 1 as format_version;
create table marts.population (
    scenario varchar, year integer, area varchar, sex varchar, race varchar, origin varchar, nativity varchar,
    age integer, population double
);
create table marts.components as
select * exclude (age), 0e0 as opening, 0e0 as births, 0e0 as deaths, 0e0 as net_migration, 0e0 as adjustment
from marts.population;
create table projection.ledger as
select *, 0 as age, '' as years_since_entry, 0e0 as immigrants, 0e0 as emigrants from marts.components;
create table marts.indicators (
    scenario varchar, year integer, area varchar, population double, births double, deaths double,
    net_migration double, tfr double, e0_male double, e0_female double, median_age double,
    dependency_ratio double, old_age_dependency_ratio double, foreign_born_share double
);
create table marts.validation (
    scenario varchar, source varchar, measure varchar, slice varchar, year integer, published double,
    projected double, tolerance double, is_input boolean
);
create table rates.total_fertility (scenario varchar, year integer, rate_group varchar, tfr double);
create table rates.life_table (
    scenario varchar, year integer, rate_group varchar, sex varchar, age integer, mx double, qx double, lx double,
    person_years double, ex double
);
create table audit.results (audit varchar, severity varchar, failing_rows bigint);
create table meta.objects (schema_name varchar, object_name varchar, kind varchar);
insert into meta.objects select schema_name, table_name, 'table' from duckdb_tables();

insert into marts.population values ('main', 2020, 'all', 'female', 'all', 'all', 'all', 30, 7);

-- The analyst's.
create view everyone as select sum(population) as people from marts.population where year = 2020;
