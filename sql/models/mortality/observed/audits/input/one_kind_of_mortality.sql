select distinct
    'The study gives both survival ratios and death rates. Remove one, or set it aside in study.yml, '
    || 'as in `tables: {survival: none}`.' as problem
from {{ ref('observed_survival') }} as survival
semi join {{ ref('observed_mortality') }} as mortality on survival.scenario = mortality.scenario
