-- Every stratum, sex and age, with where its cohort goes next and which rates it takes.
create table memory.step.cells as
with strata as (
    select
        strata.*,
        fertility.rate_group,
        fertility.rate_group_id as fertility_group_id,
        mortality.rate_group_id as mortality_group_id,
        emigration.rate_group_id as emigration_group_id,
        min(strata.stratum_id) over (partition by strata.group_id) as entry_stratum_id,
        min(strata.stratum_id) over (partition by strata.group_id, fertility.rate_group) as mothers_stratum_id
    from {{ ref('strata') }} as strata
    {% for component in ['fertility', 'mortality', 'emigration'] %}
    left join memory.step.rate_groups as {{ component }}
        on strata.stratum_id = {{ component }}.stratum_id and {{ component }}.component = '{{ component }}'
    {% endfor %}
),

father_ages as (
    select
        scenario,
        min(youngest_father) as youngest,
        max(oldest_father) as oldest
    from {{ ref('father_age_ranges') }}
    group by scenario
),

cells as (
    select
        strata.*,
        sexes.sex,
        cast(unnest(range(limits.top_age + 1)) as integer) as age,
        limits.top_age
    from strata
    inner join {{ ref('age_limits') }} as limits on strata.scenario = limits.scenario
    cross join (values ('female'), ('male')) as sexes (sex)
)

select
    {{ cell_number('cells.stratum_id', 'cells.sex', 'cells.age') }} as cell_id,
    {{ cell_number('cells.next_stratum_id', 'cells.sex', 'least(cells.age + 1, cells.top_age)') }} as next_cell_id,
    {{ cell_number('cells.entry_stratum_id', 'cells.sex', 'cells.age') }} as entry_cell_id,
    {{ cell_number('cells.fertility_group_id', 'cells.sex', 'cells.age') }} as fertility_id,
    {{ cell_number('cells.mortality_group_id', 'cells.sex', 'cells.age') }} as survival_id,
    {{ cell_number('cells.emigration_group_id', 'cells.sex', 'cells.age') }} as emigration_id,
    -- Women who share their rates, and men who share their group, are added up in one cell.
    case
        when fertility_id in (select rates.fertility_id from memory.step.fertility as rates)
            then {{ cell_number('cells.mothers_stratum_id', 'cells.sex', 'cells.age') }}
        when cells.sex = 'male' and cells.age between father_ages.youngest and father_ages.oldest
            then {{ cell_number('cells.birth_stratum_id', 'cells.sex', 'cells.age') }}
    end as parent_cell_id,
    cells.stratum_id,
    cells.birth_stratum_id,
    cells.age = 0 and cells.stratum_id = cells.birth_stratum_id as receives_births,
    coalesce(cells.tenure < 10, false) as is_recent,
    if(settings.migration_timing = 'middle', 0.5e0, 0e0) as exposed_share,
    settings.migration_timing != 'end' as migrants_are_parents,
    cells.scenario,
    cells.area,
    cells.sex,
    cells.race,
    cells.origin,
    cells.nativity,
    cells.years_since_entry,
    cells.rate_group,
    cells.age
from cells
inner join {{ source('input', 'settings') }} as settings on cells.scenario = settings.scenario
left join father_ages on cells.scenario = father_ages.scenario
order by cell_id;

create table memory.step.newborn_cells as
select * from memory.step.cells
where receives_births;

create table memory.step.parent_cells as
select * from memory.step.cells
where cell_id = parent_cell_id;

create table memory.step.father_ages as
select distinct
    cells.birth_stratum_id as father_id,
    cells.cell_id,
    ranges.mother_age
from memory.step.parent_cells as cells
inner join {{ ref('father_age_ranges') }} as ranges
    on cells.scenario = ranges.scenario and cells.age between ranges.youngest_father and ranges.oldest_father
where cells.sex = 'male'
order by all;
