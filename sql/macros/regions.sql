{# The rows of `table` with the `region` of their country. A country that sending_regions lacks is its own. #}
{% macro with_region(table) -%}
select given.*, coalesce(regions.region, given.country) as region
from {{ table }} as given
left join {{ source('input', 'sending_regions') }} as regions
    on given.scenario = regions.scenario and lower(given.country) = lower(regions.country)
{%- endmacro %}
