{# Only dbt calls these. #}

{# The schemas have the names that they have in the warehouse, without dbt's prefix. This is also the first macro
   that dbt runs, and so the place to turn away a project that no warehouse was written for. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
{%- if not var('models_hash', '') -%}
{{ exceptions.raise_compiler_error(
    'The models to build depend on the study. Run dbt in the folder that `popproj dbt DIR` writes.'
) }}
{%- endif -%}
{{ custom_schema_name or target.schema }}
{%- endmacro %}

{# A project holds the methods of one study, and would be silently wrong on a warehouse that uses others. #}
{% macro check_warehouse() -%}
select error('The warehouse has been rebuilt with other models. Write this project again with `popproj dbt`.')
from warehouse.meta.models
having md5(string_agg(sql, '' order by model)) != '{{ var("models_hash", "") }}'
{%- endmacro %}
