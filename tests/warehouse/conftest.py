import shutil
from pathlib import Path

import pytest

from tests.warehouse.builds import build


@pytest.fixture(scope="session")
def first_build(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return build(tmp_path_factory.mktemp("first_build") / "state.duckdb")


@pytest.fixture
def db(first_build: Path, tmp_path: Path) -> Path:
    """A warehouse, alone in its folder, whose population is 1."""
    (tmp_path / "store").mkdir()
    return Path(shutil.copy(first_build, tmp_path / "store"))
