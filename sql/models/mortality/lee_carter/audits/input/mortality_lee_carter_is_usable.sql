with histories as (
    select
        scenario,
        rate_group,
        sex,
        count(distinct year) as years
    from ({{ using_mortality_method(ref('observed_mortality'), ['lee_carter']) }}) as observed
    semi join {{ ref('mortality_lee_carter_ages') }} using (scenario)
    group by all
)

select distinct
    concat(
        'Scenario ', scenario, ': rate group ', rate_group, ' has death rates for ', years,
        ' years, too few for Lee-Carter. Give three or more, or choose another mortality.method.'
    ) as problem
from histories
where years < 3
