{#
`value` in every projected year: in a line between the years that `given` has for each `series`,
held beyond them, and constant if `year` is null. A key with no row in a given year counts as zero.
`years` (scenario, year) takes the place of the projected years.
#}
{% macro interpolate(given, series, keys, value, years=none) -%}
select
    {{ listed(['scenario'] + series + keys, 'given') }},
    weights.year,
    sum(weights.weight * given.{{ value }}) as {{ value }}
from {{ given }} as given
inner join (
    select
        {{ listed(['scenario'] + series, 'spans') }},
        spans.given_year,
        calendar.year,
        coalesce(
            case
                when calendar.year < spans.given_year
                    then (calendar.year - spans.year_before) / (spans.given_year - spans.year_before)
                else (spans.year_after - calendar.year) / (spans.year_after - spans.given_year)
            end,
            1
        ) as weight
    from (
        select
            {{ listed(['scenario'] + series) }},
            year as given_year,
            lag(year) over in_order as year_before,
            lead(year) over in_order as year_after
        from (select distinct {{ listed(['scenario'] + series) }}, year from {{ given }}) as given_years
        window in_order as (partition by {{ listed(['scenario'] + series) }} order by year)
    ) as spans
    inner join {{ years or ref('calendar') }} as calendar on spans.scenario = calendar.scenario
    where
        coalesce(calendar.year > spans.year_before, true)
        and coalesce(calendar.year < spans.year_after, true)
) as weights
    on
        {{ same(['scenario'] + series, 'given', 'weights') }}
        and given.year is not distinct from weights.given_year
group by {{ listed(['scenario'] + series + keys, 'given') }}, weights.year
{%- endmacro %}

{# The years that have a population: the base year, and each projected one. #}
{% macro population_years() -%}
select scenario, cast(unnest(range(base_year, end_year + 1)) as integer) as year from {{ source('input', 'settings') }}
{%- endmacro %}
