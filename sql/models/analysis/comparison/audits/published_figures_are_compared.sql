{{ config(severity='warn') }}
select distinct
    concat(
        figures.source_file, ', row ', figures.source_row, ': the projection has no ''', figures.measure, ''' for ',
        figures.slice, ', ' || figures.year, ' to compare with. Check its measure, year and labels.'
    ) as problem
from {{ ref('published_figures') }} as figures
anti join {{ ref('projected_figures') }} as projected
    on figures.figure_id = projected.figure_id and projected.projected is not null
