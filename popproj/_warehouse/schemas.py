"""What makes a DuckDB file a popproj warehouse."""

# Raised whenever an older popproj would misread the file, or lose part of it in a rebuild.
FORMAT_VERSION = 1

# Every other schema, `main` among them, is the analyst's.
OWNED_SCHEMAS = (
    "input",
    "seeds",
    "staging",
    "base",
    "rates",
    "analysis",
    "projection",
    "marts",
    "audit",
    "meta",
)
