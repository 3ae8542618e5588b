-- The columns of the rates that are zero throughout, and so need not be worked into every draw.
{%- for column, direction in [('immigrants', 'in'), ('emigrants', 'out'), ('net_migrants', 'net')] %}
select '{{ ref('counted_migrants') }}' as relation, '{{ column }}' as zero_column
where '{{ direction }}' not in (select factors.direction from {{ ref('migration_factors') }} as factors)
union all
{%- endfor %}
select '{{ ref('emigration_probabilities') }}' as relation, 'rate' as zero_column
where not exists (select 1 from {{ ref('emigration_probabilities') }} as rates where rates.rate != 0)
