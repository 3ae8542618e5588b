"""Publishers' layouts. Each turns its publisher's codes and headers into popproj's names."""

import re
from collections.abc import Sequence

from popproj._readers.labels import fold
from popproj._readers.layouts import (
    acs_flows,
    cdc_wonder,
    census_estimates,
    census_projections,
    census_survey,
    human_databases,
    irs_flows,
    nchs_life_table,
    un_model_life_tables,
)
from popproj._readers.layouts.common import Layout

LAYOUTS: dict[str, Layout] = {
    "census_projections": census_projections.LAYOUT,
    "census_estimates": census_estimates.LAYOUT,
    "acs": census_survey.LAYOUT,
    "acs_flows": acs_flows.LAYOUT,
    "irs_flows": irs_flows.LAYOUT,
    "cdc_wonder": cdc_wonder.LAYOUT,
    "nchs_life_table": nchs_life_table.LAYOUT,
    "hmd": human_databases.LAYOUT,
    "hfd": human_databases.LAYOUT,
    "un_model_life_tables": un_model_life_tables.LAYOUT,
}


def layout_of(row: Sequence[str]) -> str | None:
    """The layout whose unmistakable header `row` is."""
    line = ",".join(fold(cell) for cell in row if cell and not cell[0].isdigit())
    for name, layout in LAYOUTS.items():
        if layout.signature and all(re.search(pattern, line) for pattern in layout.signature):
            return name
    return None
