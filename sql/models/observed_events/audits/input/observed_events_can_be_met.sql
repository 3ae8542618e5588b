-- A factor cannot make events where the rates give none, or more deaths than there are people.
select distinct
    concat(
        {{ described_events('observed') }}, ' cannot be met by scaling the rates: the last trial gave ',
        format('{:,.2f}', solved.reached), '. Check the figure, and that those people have rates above zero.',
        if(observed.component = 'mortality', ' The oldest die whatever the level, if `closed_age` is set.', '')
    ) as problem
from {{ ref('solved_levels') }} as solved
inner join {{ ref('event_totals') }} as observed on {{ same(['slice_id', 'year'], 'solved', 'observed') }}
where solved.is_settled and not solved.is_met
