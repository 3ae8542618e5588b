{{ config(enabled=is_fed_by('move_rate_rows', 'moves_of_small_areas'), used_if_any=ref('balanced_scenarios')) }}
{% call(before) amend('migration') %}
-- Each area gets its share of all movers, whichever groups' pools have grown. An area with too many passes on part
-- of each group's arrivals, and those with too few divide them. So dividing people by race changes no area's total.
with shares as (
    select * from {{ ref('area_shares') }}
    where year = this_year
),

places as (
    select
        stratum_id,
        scenario,
        area,
        min(stratum_id) over (partition by scenario, race, origin, nativity, years_since_entry) as kind_id
    from strata
),

arrived as (
    select places.scenario, places.area, cohorts.sex, cohorts.age, sum(cohorts.moved_in) as people
    from {{ before }} as cohorts
    inner join places using (stratum_id)
    group by all
),

gaps as (
    select
        arrived.*,
        arrived.people - shares.share * sum(arrived.people) over (partition by scenario, sex, age) as excess
    from arrived
    inner join shares using (scenario, area, sex, age)
),

parts as (
    select
        scenario,
        area,
        sex,
        age,
        greatest(excess, 0) / nullif(people, 0) as given_up,
        greatest(-excess, 0) / nullif(sum(greatest(-excess, 0)) over (partition by scenario, sex, age), 0) as taken
    from gaps
),

placed as (
    select
        cohorts.*,
        places.kind_id,
        coalesce(cohorts.moved_in * parts.given_up, 0) as passed_on,
        coalesce(parts.taken, 0) as taken
    from {{ before }} as cohorts
    inner join places using (stratum_id)
    left join parts using (scenario, area, sex, age)
),

passed as (
    select kind_id, sex, age, sum(passed_on) as people from placed
    group by all
)

select
    placed.* exclude (kind_id, passed_on, taken) replace (
        placed.moved_in - placed.passed_on + passed.people * placed.taken as moved_in,
        placed.net_migration - placed.passed_on + passed.people * placed.taken as net_migration
    )
from placed
inner join passed using (kind_id, sex, age)
{% endcall %}
