{{ only_with(['kid_link', 'kid_link_race', 'kid_link_origin', 'kid_link_tabulation']) }}
with given as (
    {% for table, dimensions in [
        ('kid_link', ['race', 'origin']),
        ('kid_link_race', ['race']),
        ('kid_link_tabulation', ['race']),
        ('kid_link_origin', ['origin']),
    ] %}
    select distinct
        scenario,
        '{{ table }}' as input_table,
        unnest({{ dimensions }}) as dimension
    from {{ source('input', table) }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select distinct
    concat(
        'The tables ', string_agg(input_table, ' and ' order by input_table), ' each give the ', dimension,
        ' of children. Keep one, as in `tables: {', max(input_table), ': none}`.'
    ) as problem
from given
group by scenario, dimension
having count(*) > 1
union all
select distinct
    concat(
        source_file, ', row ', source_row, ': the three percentages sum to ',
        round(black_alone + black_in_combination + not_black, 2), '. They must sum to 100.'
    ) as problem
from {{ source('input', 'kid_link_tabulation') }}
where not coalesce(abs(black_alone + black_in_combination + not_black - 100) < 1, false)
