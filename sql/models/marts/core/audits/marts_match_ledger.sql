-- Each mart holds as many people as the ledger does.
with totals as (
    {% for relation in [
        source('projection', 'ledger'), ref('population'), ref('components'), ref('indicators'), ref('age_groups'),
        ref('life_stages'),
    ] %}
    select
        '{{ relation }}' as relation,
        {{ loop.first }} as is_ledger,
        {{ as_text(['scenario']) }},
        year,
        population
    from (select scenario, year, sum(population) as population from {{ relation }} group by all) as summed
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    concat(
        marts.relation, ' has ', marts.population, ' people for ', {{ described(['scenario', 'year'], 'marts') }},
        ' but the ledger has ', coalesce(ledger.population, 0)
    ) as problem
from totals as marts
left join totals as ledger on marts.scenario = ledger.scenario and marts.year = ledger.year and ledger.is_ledger
where not marts.is_ledger and {{ differs('marts.population', 'ledger.population') }}
