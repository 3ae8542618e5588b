"""Prints the outlook beside other projections, in millions: `python -m tools.outlook_comparison DB DATA`."""

import sys
from pathlib import Path

import duckdb
import pandas as pd


def compare(db: Path, data: Path) -> pd.DataFrame:
    """The publishers' files may be anywhere below `data`."""
    folders = {str(path.parent) for path in data.rglob("*.csv")}
    with duckdb.connect(db, read_only=True) as connection:
        connection.execute("set file_search_path = ?", [",".join(sorted(folders))])
        return connection.sql(Path(__file__).with_suffix(".sql").read_text(encoding="utf-8")).df()


if __name__ == "__main__":
    print(compare(*map(Path, sys.argv[1:])).to_string(index=False))
