-- Each area's recent yearly net migration and growth, and the part of each that lasts once the rest has faded.
-- What lasts is the gain of all areas together, shared among those that gain; or their loss, among those that lose.
with rates as (
    select groups.area_id, sum(past.recent_migrants) / nullif(sum(past.recent_at_risk), 0) as rate
    from {{ ref('past_net_migration') }} as past
    inner join {{ ref('small_area_groups') }} as groups on past.group_id = groups.group_id
    group by all
),

totals as (
    select groups.scenario, groups.area_id, past.year, sum(past.persons) as persons
    from {{ ref('past_household_cells') }} as past
    inner join {{ ref('small_area_groups') }} as groups on past.group_id = groups.group_id
    group by all
),

growth as (
    select
        later.area_id,
        sum(periods.level_weight * (later.persons - earlier.persons)) / sum(periods.level_weight * periods.years) as growth
    from {{ ref('past_periods') }} as periods
    inner join totals as later on periods.scenario = later.scenario and periods.last_year = later.year
    inner join totals as earlier on later.area_id = earlier.area_id and periods.first_year = earlier.year
    group by all
),

recent as (
    select
        people.scenario,
        people.area_id,
        people.area,
        sum(people.persons) as persons,
        sum(people.persons * people.shape) as shaped_persons,
        sum(people.persons) * coalesce(any_value(rates.rate), 0) as net_migration,
        coalesce(any_value(growth.growth), 0) as growth
    from {{ ref('small_area_people') }} as people
    left join rates on people.area_id = rates.area_id
    left join growth on people.area_id = growth.area_id
    group by people.scenario, people.area_id, people.area
),

in_the_lead as (
    select
        *,
        {%- for name in ['net_migration', 'growth'] %}
        greatest({{ name }} * sign(sum({{ name }}) over (partition by scenario)), 0) as part_of_{{ name }},
        {%- endfor %}
    from recent
)

select
    * exclude (part_of_net_migration, part_of_growth),
    {%- for name in ['net_migration', 'growth'] %}
    coalesce(sum({{ name }}) over together * part_of_{{ name }} / nullif(sum(part_of_{{ name }}) over together, 0), 0)
        as lasting_{{ name }},
    {%- endfor %}
from in_the_lead
window together as (partition by scenario)
