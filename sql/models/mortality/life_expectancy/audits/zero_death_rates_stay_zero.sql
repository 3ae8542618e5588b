{{ config(severity='warn') }}
select distinct
    concat(
        'The last death rates of ', {{ described(['rate_group', 'sex'], 'rates') }}, ' are zero at ', count(*),
        ' ages, from age ', min(rates.age), ', and the forecast keeps them so. Pool years with mortality.pooled_years.'
    ) as problem
from (
    {{ using_mortality_method(ref('jump_off_mortality'), ['life_expectancy', 'asymptote', 'rates_of_decline']) }}
) as rates
where rates.death_rate = 0
group by rates.scenario, rates.rate_group, rates.sex
