{{ config(severity='warn') }}
-- With fewer than 40, not one draw is expected beyond the 2.5% quantile.
select distinct
    concat(
        'The intervals rest on only ', uncertainty_draws, if(uncertainty_draws = 1, ' draw', ' draws'),
        ', so they are too narrow. Take 1,000 or so for figures that you will publish.'
    ) as problem
from {{ source('input', 'settings') }}
where uncertainty_draws < 40
