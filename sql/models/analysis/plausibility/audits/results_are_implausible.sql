{{ config(severity='warn') }}
-- One line for each sign and file: the whole study if it shows there, or else the worst area.
with sources as (
    select scenario, 'base' as component, source_file from {{ ref('base_counts') }}
    union
    select scenario, component, source_file from {{ ref('rate_patterns') }}
    union
    select scenario, 'migration' as component, source_file from {{ ref('migration_counts') }}
),

files as (
    select
        scenario,
        component,
        concat(array_to_string(min(source_file, 2), ' or '), if(count(source_file) > 2, ' or another of its files', '')) as names
    from sources
    group by scenario, component
),

-- A base may come in a file for each state.
base_files as (
    select scenario, area, 'base' as component, min(source_file) as source_file
    from {{ ref('base_counts') }}
    where area is not null
    group by scenario, area
    having count(distinct source_file) = 1
),

-- An open group whose death rate is zero, or far below that of the ages before it, piles up for ever.
open_groups as (
    select
        scenario,
        rate_group,
        year,
        sex,
        max(age) as open_age,
        list(coalesce(mx, 0) order by age) as rates
    from {{ ref('life_table') }}
    where year in (
        select unnest([settings.base_year + 1, settings.end_year]) from {{ source('input', 'settings') }} as settings
    )
    group by scenario, rate_group, year, sex
    having open_age >= 60 and count_if(mx > 1e-9) >= 5 and rates[-1] <= 0.5 * list_avg(rates[-11:-2])
),

findings as (
    select scenario, area, area as subject, sign, component, implausibility, finding, cause
    from {{ ref('implausible_results') }}
    union all
    select
        scenario,
        'all' as area,
        concat(rate_group, sex) as subject,
        'open_age' as sign,
        'mortality' as component,
        ln(0.15 / (rates[-1] + 0.001)) as implausibility,
        format(
            'the death rate at {}, {}+ is {:.3g}, so {} in that open group dies',
            {{ described(['rate_group', 'sex']) }}, open_age, rates[-1], if(rates[-1] = 0, 'nobody', 'hardly anyone')
        ) as finding,
        'Pool more years (mortality.pooled_years) or areas, or start the open group earlier (mortality.open_age).' as cause
    from open_groups
),

worst as (
    select
        findings.*,
        coalesce(base_files.source_file, files.names, 'study.yml') as names,
        count(distinct findings.subject) over alike - if(findings.subject is null, 0, 1) as others,
        count(distinct findings.scenario) over alike as scenarios
    from findings
    left join files on findings.scenario = files.scenario and findings.component = files.component
    left join base_files on {{ same(['scenario', 'area', 'component'], 'findings', 'base_files') }}
    window alike as (partition by findings.sign, files.names)
    qualify row_number() over (
        alike order by findings.area is not null, findings.implausibility desc, findings.scenario, findings.area, findings.finding
    ) = 1
)

select
    concat(
        'Check ', names, ': ',
        if(scenarios < (select count(*) from {{ source('input', 'settings') }}), 'in scenario ' || scenario || ', ', ''),
        if(area = 'all', '', 'in ' || coalesce('area ' || area, 'all areas together') || ', '),
        finding, '. ', cause,
        case
            when others = 0 then ''
            when sign = 'open_age' then format(' Other groups or sexes like it: {:,}.', others)
            else format(' Other areas like it: {:,}; see analysis.implausible_results.', others)
        end
    ) as problem,
    greatest(implausibility, 0.01) as implausibility
from worst
