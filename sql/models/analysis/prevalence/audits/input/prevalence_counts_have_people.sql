-- A count becomes a rate only beside all of the people among whom it was counted.
select distinct
    concat(
        source_file, ', row ', min(source_row), ': ',
        if(
            lacks_people,
            concat('prevalence_population lacks some of these people', ' in ' || year, '. Add them, in the same year.'),
            'there is nobody to divide this count by. Correct it, or join its ages with others.'
        )
    ) as problem
from {{ ref('prevalence_denominators') }}
where lacks_people or (count > 0 and people = 0)
group by scenario, source_file, lacks_people, year
union all
select distinct
    concat(
        min(source_file), ': ', measure, ' is counted in several years, and the base is one year''s people. ',
        'Give each year''s in the table prevalence_population, or choose a year with `where`.'
    ) as problem
from {{ ref('prevalence_denominators') }}
anti join {{ source('input', 'prevalence_population') }} using (scenario)
group by scenario, measure
having count(distinct year) > 1
