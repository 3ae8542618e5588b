{{ config(severity='warn') }}
select distinct
    concat(
        'The study has under ten past years of ', component, ' to fit to, so its draws take the default spread of ', spread,
        '. To choose, set `uncertainty: {', component, ': {spread: ...}}`.'
    ) as problem
from {{ ref('draw_spreads') }}
where basis = 'default'
