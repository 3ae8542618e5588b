select distinct concat('The mortality table runs to age ', top_age, '. End it by 150, or set closed_age.') as problem
from {{ ref('age_limits') }}
where top_age > 150
