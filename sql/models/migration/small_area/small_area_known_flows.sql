-- The first year's movers on the routes between areas that the study gives, into and out of each area.
with routes as (
    select scenario, area, to_area, sex, age, age_to, rate, follows_profile from {{ ref('moves_as_given') }}
    {%- if uses('tables.movers') %}
    union all
    select scenario, area, to_area, sex, age, age_to, rate, follows_profile from {{ ref('moves_from_movers') }}
    {%- endif %}
),

movers as (
    select
        routes.scenario,
        routes.area,
        routes.to_area,
        people.sex,
        people.age,
        people.persons * routes.rate * if(routes.follows_profile, people.shape * people.mean_propensity, 1) as persons
    from routes
    inner join {{ ref('small_area_people') }} as people on {{ same(['scenario', 'area'], 'routes', 'people') }}
    where routes.to_area != routes.area and coalesce(routes.sex = people.sex, true) and {{ within_ages('people.age', 'routes') }}
),

ends as (
    select scenario, to_area as area, sex, age, persons as moved_in, 0e0 as moved_out from movers
    union all
    select scenario, area, sex, age, 0e0 as moved_in, persons as moved_out from movers
)

select scenario, area, sex, age, sum(moved_in) as moved_in, sum(moved_out) as moved_out
from ends
group by all
