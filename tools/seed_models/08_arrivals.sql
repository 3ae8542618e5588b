-- A year's immigrants by group, sex and five years of age: the net gain, and the emigrants that Table 3 gives.
with leaving as (
    select
        rates.origin,
        rates.sex,
        cast(regexp_extract(stays.age, '\d+') as integer) as first_age,
        sum(rates.rate / 100 * stays.share) as share
    from 'projections_2014/table_3_emigration_rates.csv' as rates
    inner join years_since_entry_by_age as stays on (rates.years_since_entry = '0-9') = (stays.years_since_entry != '10+')
    group by all
)

select
    -- "Other" takes the ages of all non-Hispanics.
    if(gains.people = 'not_hispanic', 'other', gains.people) as migrant_group,
    gains.sex,
    leaving.first_age,
    sum(gains.gain + gains.survivors * leaving.share) as arrivals
from cohort_gains as gains
inner join leaving
    on
        if(gains.people = 'hispanic', 'hispanic', 'not_hispanic') = leaving.origin
        and gains.sex = leaving.sex
        and gains.age // 5 * 5 = leaving.first_age
group by all
