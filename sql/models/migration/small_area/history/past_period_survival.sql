-- The share of each age that survives a past period, under the death rates of each of its own years.
-- Years that the study has no rates for take the nearest that it has.
with years as (
    select scenario, first_year, cast(unnest(range(first_year + 1, last_year + 1)) as integer) as year
    from {{ ref('past_periods') }}
),

past_rates as (
    {{ interpolate(ref('observed_mortality'), ['rate_group', 'sex'], ['age'], 'death_rate', 'years') }}
    union all by name
    {{ interpolate(ref('observed_survival'), ['rate_group', 'sex'], ['age'], 'survival_ratio', 'years') }}
),

past_tables as (
    {{ life_tables('past_rates') }}
),

past_ratios as (
    {{ survival_to_top_age('past_tables') }}
)

select
    years.scenario,
    years.first_year,
    starts.rate_group,
    starts.sex,
    starts.age,
    product(coalesce(past_ratios.survival_ratio, reached.survival_ratio)) as survived
from years
inner join {{ ref('age_limits') }} as limits on years.scenario = limits.scenario
inner join {{ ref('jump_off_survival') }} as starts on years.scenario = starts.scenario
inner join {{ ref('jump_off_survival') }} as reached
    on
        {{ same(['scenario', 'rate_group', 'sex'], 'starts', 'reached') }}
        and least(starts.age + years.year - years.first_year, limits.top_age) = reached.age
left join past_ratios
    on {{ same(['scenario', 'rate_group', 'sex', 'age'], 'reached', 'past_ratios') }} and years.year = past_ratios.year
group by all
