-- The first draw of each of a batch's rows, and how many of its lanes hold a draw.
select
    cast(firsts.draw as integer) as draw,
    least({{ last }} - firsts.draw + 1, {{ lanes }}) as lanes_used
from range({{ first }}, {{ last }} + 1, {{ lanes }}) as firsts (draw)
