-- Death rates from a table's open age to 115. The logit of the rate goes on from the last closed age, with the slope
-- that it has over the last ten. Method: Kannisto's model, in Thatcher, Kannisto and Vaupel (1998).
{% set keys = ['scenario', 'rate_group', 'year', 'sex'] %}
with supplied as (
    select
        rates.*,
        settings.mortality_open_age as open_age,
        max(rates.age) over (partition by {{ listed(keys, 'rates') }}) - 1 as last_closed_age,
        if(rates.death_rate > 0 and rates.death_rate < 1, ln(rates.death_rate / (1 - rates.death_rate)), null) as logit
    from {{ ref('supplied_mortality') }} as rates
    inner join {{ source('input', 'settings') }} as settings on rates.scenario = settings.scenario
    where settings.mortality_kannisto and not settings.mortality_coale_kisker
),

curves as (
    select
        {{ listed(keys) }},
        open_age,
        last_closed_age,
        arg_max_null(logit, age) as last_logit,
        regr_slope(logit, age order by age) as slope
    from supplied
    where age between last_closed_age - 9 and last_closed_age
    group by all
)

select
    {{ listed(keys + ['open_age', 'last_closed_age', 'slope'], 'curves') }},
    cast(ages.age as integer) as age,
    1 / (1 + exp(-curves.last_logit - curves.slope * (ages.age - curves.last_closed_age))) as death_rate
from curves
inner join range(116) as ages (age) on curves.last_closed_age < ages.age
where curves.last_closed_age < 114
