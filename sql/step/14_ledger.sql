-- The year's rows of the ledger. Many cells of recent arrivals are empty, and are left out.
select
    strata.scenario,
    cast(this_year as integer) as year,
    strata.area,
    closing.sex,
    strata.race,
    strata.origin,
    strata.nativity,
    closing.age,
    strata.years_since_entry,
    closing.opening,
    closing.births,
    closing.deaths,
    closing.net_migration,
    closing.adjustment,
    closing.population,
    closing.immigrants,
    closing.counted_emigrants + closing.emigrants_by_rate as emigrants,
    {%- for column in added_columns %}
    closing.{{ column }},
    {%- endfor %}
    closing.stratum_id,
    closing.moved_in,
    closing.moved_out,
    closing.replacements
from closing
inner join strata using (stratum_id)
where not strata.is_recent or closing.opening + closing.immigrants + closing.moved_in + abs(closing.net_migration) > 0
