-- The exchange of all areas together with the rest of the world. A study's own counted flows or emigration rates
-- take its place.
with own_flows as (
    {%- for table in ['migration', 'immigration', 'emigration', 'emigration_rates'] %}
    select scenario from {{ source('input', table) }}
    {{ 'union' if not loop.last }}
    {%- endfor %}
)

select distinct
    scenario,
    sex,
    age,
    if(age < old_age, age, null) as age_to,
    greatest(net_from_outside, 0) as immigrants,
    greatest(-net_from_outside, 0) as emigrants,
    emigration_rate
from {{ ref('small_area_outflows') }}
anti join own_flows using (scenario)
