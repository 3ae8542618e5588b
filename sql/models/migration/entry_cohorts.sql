-- The share of each year's arrivals who had neither died nor left when they were counted. Those who entered in a
-- calendar year are the immigrants of the interval that ends in the next, and are at risk from its end.
-- Method: 2014 National Projections, "Estimates of Foreign-Born Immigration".
with counts as (
    select
        *,
        row_number() over () as count_id,
        (age + coalesce(age_to, age)) // 2 as middle_age
    from {{ source('input', 'entry_counts') }}
    where entry_year < year
    -- The first count after a year of entry has the least to correct.
    qualify year = min(year) over (partition by scenario, country, entry_year)
),

at_risk as (
    select
        * exclude (year, age, age_to),
        unnest(range(entry_year + 2, counts.year + 1)) as year,
        counts.year as count_year
    from counts
),

years_at_risk as (
    select distinct
        scenario,
        year
    from at_risk
),

ratios as (
    {{ interpolate(
        source('input', 'entry_survival'), ['race', 'origin', 'sex', 'age', 'age_to'], [], 'survival_ratio', 'years_at_risk'
    ) }}
),

survived as (
    select
        at_risk.count_id,
        count(*) as ratios_found,
        count(distinct at_risk.year) as years_found,
        product(ratios.survival_ratio) as share_surviving
    from at_risk
    inner join ratios on at_risk.scenario = ratios.scenario and at_risk.year = ratios.year
    where
        {% for label in ['race', 'origin', 'sex'] %}
        (ratios.{{ label }} is null or ratios.{{ label }} = at_risk.{{ label }}) and
        {% endfor %}
        (ratios.age is null or (
            at_risk.middle_age is not null
            and {{ within_ages('greatest(at_risk.middle_age - at_risk.count_year + at_risk.year, 0)', 'ratios') }}
        ))
    group by at_risk.count_id
)

select
    counts.* exclude (count_id, middle_age),
    counts.year - counts.entry_year - 1 as years,
    pow(1 - settings.immigration_departure_rate, years) as share_staying,
    case
        when years = 0 then 1
        when survived.years_found = years and survived.ratios_found = years then survived.share_surviving
    end as share_surviving
from counts
inner join {{ source('input', 'settings') }} as settings on counts.scenario = settings.scenario
left join survived on counts.count_id = survived.count_id
