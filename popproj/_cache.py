"""Keeps, between runs, what is slow to make. A cache that is absent, full or damaged only costs time."""

import hashlib
import uuid
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket

_CHECKSUM_BYTES = 32
_JINJA = version("jinja2")


def folder() -> Path | None:
    """A temporary folder that only this user can write to: the one that Jinja makes for its caches."""
    try:
        return Path(jinja2.FileSystemBytecodeCache().directory)
    except (OSError, RuntimeError):
        return None


def read(name: str) -> bytes | None:
    """What was last written under this name, unless it has been damaged since."""
    with suppress(OSError):
        if path := _path(name):
            with path.open("rb") as file:
                checksum, content = file.read(_CHECKSUM_BYTES), file.read()
            if checksum == hashlib.sha256(content).digest():
                return content
    return None


def write(name: str, content: bytes) -> None:
    if path := _path(name):
        unfinished = path.with_suffix(f".{uuid.uuid4().hex}")
        with suppress(OSError):
            try:
                unfinished.write_bytes(hashlib.sha256(content).digest() + content)
                unfinished.replace(path)
            finally:
                unfinished.unlink(missing_ok=True)


def kept(made_from: str, make: Callable[[], bytes]) -> bytes:
    """The result of `make`, which must depend on nothing but the text `made_from`."""
    content = read(made_from)
    if content is None:
        write(made_from, content := make())
    return content


def _path(name: str) -> Path | None:
    digest = hashlib.sha256(name.encode(errors="backslashreplace")).hexdigest()
    return place / f"popproj-{digest}.kept" if (place := folder()) else None


class CompiledTemplates(jinja2.BytecodeCache):
    """Jinja itself refuses an entry that was compiled from other text, or by another Python."""

    def load_bytecode(self, bucket: Bucket) -> None:
        if content := read(self._name(bucket)):
            bucket.bytecode_from_string(content)

    def dump_bytecode(self, bucket: Bucket) -> None:
        write(self._name(bucket), bucket.bytecode_to_string())

    def _name(self, bucket: Bucket) -> str:
        given = bucket.environment
        options = sorted(given.extensions), given.autoescape, given.trim_blocks, given.lstrip_blocks
        return f"template {_JINJA} {options} {bucket.key}"
