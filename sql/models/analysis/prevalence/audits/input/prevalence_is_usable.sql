-- A measure covers somebody, has one universe, and gives each person one rate.
with given as (
    select * from {{ ref('prevalence_rows') }}
),

series as (
    select distinct series_id, concat(first_file, ', row ', first_row) as place from {{ ref('prevalence_rates') }}
),

overlapping as (
    select distinct measure, min(series_id) as one_id, max(series_id) as other_id
    from {{ ref('prevalence_cells') }}
    group by measure, stratum_id, sex, age
    having count(*) > 1
)

select distinct
    concat(
        one.place, ' and ', other.place, ' both give some people a rate of ', overlapping.measure,
        '. Use the same age groups and columns in every year, or give each its own measure.'
    ) as problem
from overlapping
inner join series as one on overlapping.one_id = one.series_id
inner join series as other on overlapping.other_id = other.series_id
union all
select distinct
    concat(
        min(source_file), ' and ', max(source_file), ' both give ', measure, ' for the same people and year. Remove one.'
    ) as problem
from given
group by scenario, measure, area, race, origin, nativity, year, sex, age, age_to
having count(*) > 1
union all
select distinct
    concat(min(source_file), ': give the measure ', measure, ' one universe, `everyone` or `households`.') as problem
from given
group by scenario, measure
having count(distinct universe) > 1 or min(universe) not in ('everyone', 'households')
union all
select distinct
    concat(
        min(source_file), ': no row of the measure ', measure, ' covers anyone in the population. ',
        'Use the labels and ages of the base.'
    ) as problem
from given
anti join {{ ref('prevalence_cells') }} using (scenario, measure)
group by scenario, measure
