"""Publishers' layouts. Each turns its publisher's codes and headers into popproj's names."""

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
