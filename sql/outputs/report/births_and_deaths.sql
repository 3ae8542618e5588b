select
    totals.scenario,
    flow.label as series,
    totals.year as x,
    flow.people as y
from temp.totals as totals
cross join lateral (values (1, 'births', totals.births), (2, 'deaths', totals.deaths)) as flow (position, label, people)
order by flow.position, totals.year
