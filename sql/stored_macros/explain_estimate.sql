create macro marts.explain_estimate(
    age := null, sex := null, race := null, origin := null, series := null, scenario := null
) as table
with {{ estimate_parts() }},

ages as (
    select distinct
        cells.scenario,
        cells.series,
        cells.age
    from cells
),

counts as (
    select counts.*
    from {{ ref('da_counts') }} as counts
    inner join ages on {{ same(['scenario', 'series', 'age'], 'counts', 'ages') }}
    where counts.is_counted
),

-- A table without series is matched by the variant that the series chose.
origins as (
    {% for component, relation, key in [
        ('births', ref('da_cohort_births'), 'series'),
        ('deaths', ref('da_cohort_deaths'), 'series'),
        ('net_migration', ref('da_cohort_migration'), 'series'),
        ('armed_forces_overseas', source('input', 'da_overseas'), 'variant'),
        ('enrolment_based', ref('da_older_estimates'), 'variant'),
    ] %}
    select distinct
        counts.component,
        '{{ relation }}' as model,
        given.source_file
    from counts
    inner join {{ relation }} as given on {{ same(['scenario', key], 'counts', 'given') }}
    where
        counts.component = '{{ component }}'
        and {{ 'counts.age = given.age' if key == 'series' else within_ages('counts.age', 'given') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    parts.scenario,
    parts.series,
    parts.first_age,
    parts.last_age,
    parts.component,
    parts.persons,
    (
        select list_sort(list(distinct concat(counts.part, ': ', counts.variant)))
        from counts
        where counts.component = parts.component and counts.variant != ''
    ) as choices,
    (select min(origins.model) from origins where origins.component = parts.component) as model,
    (
        select list_sort(list(origins.source_file)) from origins
        where origins.component = parts.component and origins.source_file is not null
    ) as input_files
from parts
order by parts.place;

comment on macro table marts.explain_estimate is -- noqa: PRS
'How a slice of marts.demographic_analysis came to be: its components, with the choices, model and files behind each.';
