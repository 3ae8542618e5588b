with couples as (
    select
        {{ described(['mother_race', 'mother_origin', 'father_race', 'father_origin'], 'couples') }} as parents,
        sum(children.share) as share
    from {{ ref('children_of_couples') }} as children
    inner join {{ ref('possible_couples') }} as couples
        on children.mother_id = couples.mother_id and children.father_id = couples.father_id
    group by couples.mother_id, couples.father_id, parents
)

select distinct
    if(
        share is null,
        'The Kid Link proportions have no row for ' || parents || '. Give the shares of children for every pair of parents.',
        'Two sets of Kid Link proportions apply to ' || parents || '. Make their labels exclusive.'
    ) as problem
from couples
where share is null or share > 1.5
