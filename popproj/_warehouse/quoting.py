"""Names and text for the statements that cannot take parameters."""


def identifier(*parts: str) -> str:
    """A quoted name, qualified when given in several parts."""
    return ".".join('"' + part.replace('"', '""') + '"' for part in parts)


def literal(text: object) -> str:
    """A quoted string."""
    return "'" + str(text).replace("'", "''") + "'"
