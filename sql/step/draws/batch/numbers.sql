-- The first draw of each of a batch's rows, and how many of its lanes hold a draw.
select
    cast(draw as integer) as draw,
    least({{ last }} - draw + 1, {{ lanes }}) as lanes_used
from range({{ first }}, {{ last }} + 1, {{ lanes }}) as firsts (draw)
