import os
from pathlib import Path

import pytest
from filelock import FileLock

import popproj
from tests.small_studies import Studies


@pytest.fixture(scope="session")
def data_dir():
    folder = Path(os.environ.get("POPPROJ_DATA") or Path(__file__).parents[2] / "shared" / "data")
    if not (folder / "census_projections_2023").is_dir():
        pytest.skip("needs the publishers' files: set POPPROJ_DATA to their folder")
    return folder.resolve()


@pytest.fixture
def studies(tmp_path):
    return Studies(tmp_path)


@pytest.fixture(scope="module")
def module_studies(tmp_path_factory):
    """For one build that several tests share."""
    return Studies(tmp_path_factory.mktemp("studies"))


@pytest.fixture(scope="session")
def shipped(tmp_path_factory, request):
    """shipped("us") is that study's warehouse, built once for all tests and workers. Do not change it."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder

    def build(study, *scenarios):
        data = request.getfixturevalue("data_dir") if study.startswith("census") else folder
        db = folder / f"{'_'.join([study, *scenarios])}.duckdb"
        with FileLock(f"{db}.building"):
            return popproj.open(db) if db.exists() else popproj.run(study, db, data=data, scenarios=scenarios)

    return build


def _fail_a_skip_in_ci(report):
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"CI must run every test, but: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _fail_a_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _fail_a_skip_in_ci((yield))
