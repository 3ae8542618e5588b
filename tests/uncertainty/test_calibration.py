"""How often the past fell inside the 80% interval."""

import runpy

from popproj import _paths


def test_the_page_gives_the_measured_coverage(data_dir):
    page = (_paths.ROOT / "docs/methods/uncertainty.md").read_text(encoding="utf-8")
    table = runpy.run_path(_paths.ROOT / "examples" / "calibration.py")["coverage"](data_dir / "hmd_hfd")
    assert table.shape == (4, 5)
    for measure, cells in table.iterrows():
        assert f"| `{measure}` | {' | '.join(f'{cell:.0f}' for cell in cells)}% |" in page
