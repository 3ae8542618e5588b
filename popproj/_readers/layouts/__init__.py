"""Publishers' layouts. Each turns its publisher's codes and headers into popproj's names."""

from popproj._readers.layouts import census_projections
from popproj._readers.layouts.common import Layout

LAYOUTS: dict[str, Layout] = {
    "census_projections": census_projections.LAYOUT,
}
