-- The share of each age that survives a past period.
select
    periods.scenario,
    periods.first_year,
    starts.rate_group,
    starts.sex,
    starts.age,
    product(reached.survival_ratio) as survived
from {{ ref('past_periods') }} as periods
inner join {{ ref('past_years') }} as years on {{ same(['scenario', 'first_year'], 'periods', 'years') }}
inner join {{ ref('age_limits') }} as limits on periods.scenario = limits.scenario
inner join {{ ref('jump_off_survival') }} as starts on periods.scenario = starts.scenario
inner join {{ ref('past_survival_ratios') }} as reached
    on
        {{ same(['scenario', 'rate_group', 'sex'], 'starts', 'reached') }}
        and years.year = reached.year
        and least(starts.age + years.year - years.first_year, limits.top_age) = reached.age
group by all
