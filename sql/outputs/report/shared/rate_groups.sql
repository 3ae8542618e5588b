-- The 12 most populous rate groups of each component. A study may have one for each of its areas.
with members as (
    select
        'fertility' as component,
        scenario,
        stratum_id,
        rate_group,
        source_group
    from rates.fertility_members
    union all
    select
        'mortality' as component,
        scenario,
        stratum_id,
        rate_group,
        source_group
    from rates.mortality_members
),

labels as (
    unpivot (
        select members.*, strata.area, strata.race, strata.origin, strata.nativity
        from members
        inner join staging.strata as strata on members.stratum_id = strata.stratum_id
    ) on area, race, origin, nativity into name dimension value label
),

-- Observed events and changes split a group, into parts such as `all (area north)`. A part is named by the labels
-- that set it apart.
differences as (
    select
        component,
        scenario,
        rate_group,
        dimension,
        min(label) as first_label,
        max(label) as last_label
    from labels
    group by component, scenario, source_group, rate_group, dimension
    window whole as (partition by component, scenario, source_group, dimension)
    qualify first_label = last_label and min(first_label) over whole != max(last_label) over whole
),

parts as (
    select
        component,
        scenario,
        rate_group,
        string_agg(first_label, ', ' order by dimension = 'area' desc, dimension desc) as label
    from differences
    group by all
),

sizes as (
    select
        members.component,
        members.scenario,
        members.rate_group,
        members.source_group,
        coalesce(sum(base.population), 0) as population
    from members
    inner join temp.scenarios as scenarios on members.scenario = scenarios.scenario and scenarios.is_detailed
    inner join staging.strata as strata on members.stratum_id = strata.stratum_id
    semi join temp.place as place on strata.scenario = place.scenario and strata.area = place.area
    left join base.base_population as base on members.stratum_id = base.stratum_id
    group by all
)

select
    component,
    scenario,
    rate_group,
    case
        when parts.label is not null
            then
                concat_ws(', ', parts.label, nullif(sizes.source_group, 'all'))
                || regexp_extract(rate_group[length(sizes.source_group) + 1:], ' \(change [0-9, ]+\)$')
        when rate_group = 'all' and count(*) over (partition by component, scenario) > 1 then 'all others'
        else rate_group
    end as label,
    row_number() over (partition by component, scenario order by sizes.population desc, rate_group asc) as position,
    count(*) over (partition by component, scenario) as group_count
from sizes
left join parts using (component, scenario, rate_group)
qualify position <= 12
