"""Publishers' layouts. Each turns its publisher's codes and headers into popproj's names."""

import re

from popproj._readers.files import Grid
from popproj._readers.labels import fold
from popproj._readers.layouts import (
    cdc_wonder,
    census_estimates,
    census_projections,
    human_databases,
    nchs_life_table,
    un_model_life_tables,
)
from popproj._readers.layouts.common import Layout

LAYOUTS: dict[str, Layout] = {
    "census_projections": census_projections.LAYOUT,
    "census_estimates": census_estimates.LAYOUT,
    "cdc_wonder": cdc_wonder.LAYOUT,
    "nchs_life_table": nchs_life_table.LAYOUT,
    "hmd": human_databases.LAYOUT,
    "hfd": human_databases.LAYOUT,
    "un_model_life_tables": un_model_life_tables.LAYOUT,
}

_SIGNATURE_WITHIN_ROWS = 10


def recognise(grid: Grid) -> str | None:
    """The layout of a file whose header is unmistakable."""
    rows = [grid.headers] if grid.headers else map(grid.row, range(min(len(grid), _SIGNATURE_WITHIN_ROWS)))
    for line in (",".join(map(fold, row)) for row in rows):
        for name, layout in LAYOUTS.items():
            if layout.signature and re.search(layout.signature, line):
                return name
    return None
