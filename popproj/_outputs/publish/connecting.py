"""Connects to PostgreSQL without letting the password into any message."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict

from popproj._errors import PopprojError

Postgres = psycopg.Connection[tuple[Any, ...]]

_BAD_URL = (
    "That is not a PostgreSQL URL. Write it as postgresql://user@host:5432/database, and put the password in "
    r"PGPASSWORD or ~/.pgpass (%APPDATA%\postgresql\pgpass.conf on Windows). "
    "Inside a URL, write @ as %40, / as %2F and % as %25."
)


@contextmanager
def transaction(url: str) -> Iterator[Postgres]:
    """A connection whose work is committed only if the block succeeds.

    Errors are raised `from None`, because their causes may quote the URL.
    """
    settings = {
        "connect_timeout": 15,
        "application_name": "popproj",
        "client_encoding": "utf8",
        **_parse(url),
    }
    try:
        postgres = psycopg.connect(**settings)
    except psycopg.Error as error:
        raise PopprojError(f"Could not connect to PostgreSQL: {_redact(error, settings)}") from None
    try:
        with postgres:
            yield postgres
    except psycopg.errors.LockNotAvailable:
        raise PopprojError(
            "Nothing was published: another publish, or a long transaction, is holding the tables. Try again."
        ) from None
    except psycopg.Error as error:
        raise PopprojError(f"Nothing was published. PostgreSQL said: {_redact(error, settings)}") from None


def _parse(url: str) -> dict[str, Any]:
    found = re.fullmatch(r"postgres(?:ql)?(?:\+\w+)?://(.*)", url.strip())  # SQLAlchemy's spelling too.
    # With a bare @ or / in the password, libpq would take part of it for the host, and quote that.
    if not found or re.search("[@/]", found[1].rpartition("@")[0]):
        raise PopprojError(_BAD_URL)
    try:
        return conninfo_to_dict(f"postgresql://{found[1]}")
    except (psycopg.Error, UnicodeError):
        raise PopprojError(_BAD_URL) from None


def _redact(error: psycopg.Error, settings: dict[str, Any]) -> str:
    message = str(error).strip()
    return message.replace(settings["password"], "***") if settings.get("password") else message
