select distinct
    concat(
        'The Kid Link proportions have no row for ',
        {{ described(['mother_race', 'mother_origin', 'father_race', 'father_origin'], 'couples') }},
        '. Give the shares of children for every pair of parents.'
    ) as problem
from {{ ref('children_of_couples') }} as children
inner join {{ ref('possible_couples') }} as couples
    on children.mother_id = couples.mother_id and children.father_id = couples.father_id
where children.share is null
