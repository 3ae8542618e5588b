{{ config(severity='warn') }}
-- What was assumed on the way from births and women to rates.
{% set labels = ['area', 'race', 'origin', 'nativity'] %}
with births as (
    select distinct
        {{ listed(['scenario'] + labels) }},
        year as birth_year
    from {{ ref('birth_history') }}
),

women as (
    select
        {{ listed(['scenario', 'year'] + labels) }},
        min(women_id) as women_id
    from {{ ref('women_history') }}
    group by all
),

pools as (
    {{ pools_of(ref('patterns_of_births')) }}
),

pooled_without_births as (
    select
        pooled.rate_group,
        women.*
    from ({{ matching('pools', 'women', ['women_id']) }}) as pooled
    inner join women on pooled.women_id = women.women_id
    semi join {{ ref('births_and_women') }} as rates
        on {{ same(['scenario', 'rate_group'], 'pooled', 'rates') }} and women.year = rates.year
    where women.women_id not in (
        select matched.women_id from ({{ matching('births', 'women', ['women_id', 'year']) }}) as matched
        where matched.year = matched.birth_year
    )
),

share_years as (
    select
        scenario,
        min(source_file) as source_file,
        min(year) as first_year,
        max(year) as last_year
    from {{ source('input', 'women_nativity_shares') }}
    group by scenario, area, race, origin
)

select
    concat(
        source_file, ': ', cast(sum(births) as bigint),
        ' births to mothers under 14 or over 54 are counted at those ages.'
    ) as problem
from {{ source('input', 'births_by_mother') }}
where (age_to < 14 or age > 54) and births > 0
group by scenario, source_file
union
select
    concat(
        'The rates of ', rate_group, ' count the women of ', {{ described(labels) }}, ', who have no row of births in ',
        string_agg(year, ', ' order by year), '. If that is right, give them a row with 0.'
    ) as problem
from (select distinct * from pooled_without_births) as uncounted
group by scenario, rate_group, {{ listed(labels) }}
union
select
    concat(
        share_years.source_file, ': the shares of ', if(births.birth_year < first_year, first_year, last_year),
        ' are used for ', if(births.birth_year < first_year, 'earlier', 'later'), ' years.'
    ) as problem
from share_years
inner join births on share_years.scenario = births.scenario
where births.birth_year not between share_years.first_year and share_years.last_year
union
select
    concat(
        'Scenario ', rates.scenario, ': the fertility of ', max(rates.year),
        ' is held for later years. To forecast it, set fertility.method.'
    ) as problem
from {{ ref('fertility_from_births') }} as rates
inner join {{ source('input', 'settings') }} as settings on rates.scenario = settings.scenario
where settings.fertility_method = 'as_given'
group by rates.scenario, rates.rate_group, settings.end_year
having max(rates.year) < settings.end_year
