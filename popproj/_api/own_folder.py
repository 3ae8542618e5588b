"""Where `db=None` builds."""

import os
import shutil
import tempfile
import weakref
from pathlib import Path
from typing import NoReturn, Self


class OwnFolder:
    """A temporary folder for one warehouse. It is removed when nothing refers to it, or when Python exits."""

    def __init__(self) -> None:
        folder = Path(tempfile.mkdtemp(prefix="popproj-"))
        self.db = folder / "popproj.duckdb"
        self._removal = weakref.finalize(self, _remove, folder, os.getpid())

    def keep(self) -> None:
        self._removal.detach()

    def __fspath__(self) -> str:
        return str(self.db)

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "A result of db=None cannot be pickled, because its file goes when the result does. "
            "Pass on the frames that you need from it, or give db a file name."
        )


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # A forked process must leave its parent's file alone.
        shutil.rmtree(folder, ignore_errors=True)
