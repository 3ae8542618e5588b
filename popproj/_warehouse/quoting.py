"""Names and text for the statements that cannot take parameters."""

import re
from collections.abc import Sequence


def identifier(*parts: str) -> str:
    """A quoted name, qualified when given in several parts."""
    return ".".join('"' + part.replace('"', '""') + '"' for part in parts)


def literal(text: object) -> str:
    """A quoted string."""
    return "'" + str(text).replace("'", "''") + "'"


def with_texts(sql: str, texts: Sequence[object]) -> str:
    """Writes `texts` in place of $1, $2 and so on. To bind them, DuckDB would first import pandas."""
    return re.sub(r"\$(\d)", lambda mark: literal(texts[int(mark[1]) - 1]), sql)
