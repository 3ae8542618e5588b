"""The first release, unpacked from git's history, to run beside today's code."""

import io
import os
import subprocess
import tarfile
from pathlib import Path

from popproj import _paths

COMMIT = "226d7de"


def unpack(folder: Path) -> dict[str, str] | None:
    """Returns the environment in which `python -m popproj` is that release; None if the history lacks it."""
    archive = subprocess.run(["git", "archive", COMMIT], cwd=_paths.ROOT, capture_output=True, check=False)
    if archive.returncode:
        return None
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return os.environ | {"PYTHONPATH": str(folder), "PYTHONSAFEPATH": "1"}
