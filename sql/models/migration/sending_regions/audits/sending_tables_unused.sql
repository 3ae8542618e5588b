{{ only_with(['immigration_by_country', 'sending_rates']) }}
{{ config(severity='warn') }}
{% for table in ['immigration_by_country', 'sending_rates'] %}
select concat(source_file, ' is not used, because there is no sending_populations table.') as problem
from {{ source('input', table) }}
anti join {{ source('input', 'sending_populations') }} using (scenario)
group by source_file
{{ 'union' if not loop.last }}
{% endfor %}
