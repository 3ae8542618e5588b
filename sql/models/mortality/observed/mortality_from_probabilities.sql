-- Death rates from a life table's probabilities of dying, undoing the rules in probability_of_dying.
with given as (
    select
        scenario,
        {{ rate_group_name() }} as rate_group,
        year,
        {{ each_sex('sex') }} as sex,
        age,
        age_to,
        qx,
        ex,
        source_file,
        source_row
    from {{ source('input', 'death_probabilities') }}
),

closed as (
    select
        *,
        -ln(1 - qx) / (age_to - age + 1) as hazard,
        -- The infant rule depends on the rate; two rounds bring it within a millionth.
        qx / (1 - (1 - {{ infant_years_lived('hazard', 'sex') }}) * qx) as infant_guess,
        if(
            age_to = 0 and hazard < 1,
            qx / (1 - (1 - {{ infant_years_lived('infant_guess', 'sex') }}) * qx),
            hazard
        ) as death_rate
    from given
    where qx < 1 and age_to is not null
),

single_ages as (
    {{ split_rates('closed', ['scenario', 'rate_group', 'year', 'sex'], 'death_rate') }}
),

oldest as (
    select
        scenario,
        rate_group,
        year,
        sex,
        max(age) as age,
        arg_max(death_rate, age, 6) as last_rates
    from single_ages
    group by all
)

select
    scenario,
    rate_group,
    year,
    sex,
    age,
    death_rate
from single_ages
union all
-- The open group: from its life expectancy if the table has one. Otherwise the rise over the last
-- five ages goes on, to the age at which the group's members die on average.
select
    oldest.scenario,
    oldest.rate_group,
    oldest.year,
    oldest.sex,
    oldest.age + 1 as age,
    coalesce(
        1 / open_group.ex,
        oldest.last_rates[1] * pow(
            greatest(oldest.last_rates[1] / oldest.last_rates[-1], 1),
            (0.5 + least(1 / oldest.last_rates[1], 5)) / greatest(len(oldest.last_rates) - 1, 1)
        )
    ) as death_rate
from oldest
left join given as open_group
    on {{ same(['scenario', 'rate_group', 'year', 'sex'], 'oldest', 'open_group') }} and open_group.age = oldest.age + 1
