-- The warehouse's own value for each published figure.
{{ collect('projected_figures', {'figure_id': 'bigint', 'projected': 'double'}) }}
