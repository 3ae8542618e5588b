"""Puts a finished file in another's place."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from popproj._errors import PopprojError


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """A folder for unfinished files. Unlike `tempfile`'s it is not private, as on Windows they would stay."""
    scratch = folder / f".popproj-{uuid.uuid4().hex[:12]}"
    scratch.mkdir()
    try:
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def copy_permissions(source: Path, target: Path) -> None:
    """Whoever could read the old file, such as a BI server's account, can read the new one."""
    status = source.stat()
    if os.name == "posix":
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(target, owner, group)
    with suppress(OSError):  # Some network drives have no permissions.
        shutil.copymode(source, target)


def move_durably(source: Path, target: Path) -> None:
    """After a crash or a power cut, `target` is the whole of the old file or of the new."""
    _sync(source)
    try:
        source.replace(target)
    except PermissionError as error:
        raise PopprojError(
            f"{target} could not be replaced, and was left as it is. Close the programs that have it open, "
            "or name another file with --db."
        ) from error
    with suppress(OSError):  # Not every system can sync a folder.
        _sync(target.parent)


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
