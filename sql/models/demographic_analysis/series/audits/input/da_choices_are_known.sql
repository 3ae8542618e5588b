-- Every choice in the matrix names something that the study offers, and nothing on offer is left unchosen.
with offered as (
    select scenario, 'deaths' as component, variant, source_file from {{ source('input', 'da_deaths') }}
    union
    select scenario, 'overseas' as component, variant, source_file from {{ source('input', 'da_overseas') }}
    union
    select scenario, 'enrolment' as component, variant, source_file from {{ ref('da_older_estimates') }}
    union
    select scenario, flow as component, variant, source_file from {{ ref('da_flows') }}
),

built_in (component, variants) as (
    values
    ('births', ['low', 'middle', 'high']),
    ('race', ['kid_link', 'kid_link_in_combination', 'father', 'mother', 'minority']),
    ('origin', ['low', 'middle', 'high'])
),

menu as (
    select
        scenario,
        component,
        list_sort(list_distinct(list(variant) || ['none'])) as variants
    from offered
    group by scenario, component
    union all
    select
        scenario,
        'other_migration' as component,
        list_sort(list_distinct(list(series) || ['none'])) as variants
    from {{ source('input', 'da_net_migration') }}
    group by scenario
    union all
    select distinct
        names.scenario,
        built_in.*
    from {{ ref('da_series_names') }} as names
    cross join built_in
)

select distinct
    concat(
        matrix.source_file, ', row ', matrix.source_row, ': ',
        if(
            menu.component is null,
            concat('no table has a component or flow ''', matrix.component, '''. Correct the name, or remove the row.'),
            concat(
                matrix.component, ' has no variant ''', matrix.variant, '''. Choose from ',
                array_to_string(menu.variants, ', '),
                if(matrix.component = 'births', ', or a multiple of the correction, such as 0.5.', '.')
            )
        )
    ) as problem
from {{ source('input', 'da_series') }} as matrix
left join menu on matrix.scenario = menu.scenario and matrix.component = menu.component
where
    not coalesce(list_contains(menu.variants, matrix.variant), false)
    and not (matrix.component = 'births' and coalesce(try_cast(matrix.variant as double) between 0 and 100, false))
union all
select
    concat(
        min(offered.source_file), ': no series in da_series chooses among the variants of ', offered.component, ' (',
        string_agg(distinct offered.variant, ', ' order by offered.variant), '). Add a row for the series ',
        names.series, '; the variant `none` leaves it out.'
    ) as problem
from offered
inner join {{ ref('da_series_names') }} as names on offered.scenario = names.scenario and names.is_reference
anti join {{ ref('da_choices') }} as choices
    on {{ same(['scenario', 'series'], 'names', 'choices') }} and offered.component = choices.component
-- A change in stock is a check unless it is chosen.
anti join {{ source('input', 'da_stocks') }} as stocks
    on {{ same(['scenario', 'variant'], 'offered', 'stocks') }} and offered.component = stocks.flow
where offered.variant is not null
group by offered.scenario, offered.component, names.series
union all
select distinct
    concat(source_file, ': a flow cannot be called ''', flow, ''', which is a component''s name. Rename it.') as problem
from {{ ref('da_flows') }}
where
    flow in ('births', 'race', 'origin', 'deaths', 'overseas', 'enrolment')
    or (
        flow = 'other_migration'
        and scenario in (select totals.scenario from {{ source('input', 'da_net_migration') }} as totals)
    )
