select
    totals.scenario,
    age_group.label as series,
    totals.year as x,
    age_group.people as y
from temp.totals as totals
cross join lateral (
    values
    (1, 'under 18', totals.under_18),
    (2, '18 to 64', totals.aged_18_to_64),
    (3, '65 and over', totals.aged_65_and_over)
) as age_group (position, label, people)
order by age_group.position, totals.year
