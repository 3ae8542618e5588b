-- The Bureau's codes for each group of people: a row for every total that the group counts towards.
-- A dimension counts only towards its total (code 0) unless all of the study's labels are the Bureau's.
with groups as (
    select distinct
        cast(sex as varchar) as sex,
        cast(race as varchar) as race,
        cast(origin as varchar) as origin,
        cast(nativity as varchar) as nativity
    from marts.population
),

looked_up as (
    select
        *,
        list_position(['male', 'female'], lower(sex)) as sex_code,
        list_position(['white', 'black', 'aian', 'asian', 'nhpi', 'two_or_more'], lower(race)) as race_code,
        list_position(['not_hispanic', 'hispanic'], lower(origin)) as origin_code,
        list_position(['native', 'foreign'], lower(nativity)) as nativity_code
    from groups
),

usable as (
    select
        * replace (
            if(bool_and(race_code is not null) over (), race_code, null) as race_code,
            if(bool_and(origin_code is not null) over (), origin_code, null) as origin_code
        )
    from looked_up
)

select
    sex,
    race,
    origin,
    nativity,
    list_distinct([0, sex_code]) as sex_codes,
    list_distinct([0, race_code]) as race_codes,
    list_distinct([0, origin_code]) as origin_codes,
    -- After the races: 7 not Hispanic, 8 Hispanic, 9 White and not Hispanic.
    list_distinct([0, race_code, 6 + origin_code, if(race_code = 1 and origin_code = 1, 9, null)]) as race_hisp_codes,
    list_distinct([nativity_code]) as nativity_codes
from usable
