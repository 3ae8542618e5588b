{{ config(used_if_any=ref('projected_strata') ~ " where migration_timing != 'census'") }}
{% call(before) amend('migration', 'newborns') %}
-- With `middle` timing, half of the counted migrants are at risk of dying.
select
    * replace (
        greatest(opening + births + if(migration_timing = 'middle', counted_net / 2, 0), 0) * (1 - survival_ratio) as deaths
    )
from {{ before }}
{% endcall %}

{% call(before) amend('year_end') %}
-- With `end` timing, migrants come and go too late to change the number of parents.
select * replace (if(migration_timing = 'end', opening - deaths, population) as population)
from {{ before }}
{% endcall %}
