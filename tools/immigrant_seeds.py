"""Writes the modelled seeds of the study `us`, which the SQL in `seed_models/` derives."""

from pathlib import Path

import duckdb

from popproj import _paths

SEEDS = _paths.ROOT / "seeds"
WRITTEN = (
    "fertility_rates_2014",
    "foreign_born_shares",
    "hispanic_odds_by_nativity",
    "immigrant_profiles",
    "sending_rates",
    "sex_ratios",
    "years_since_entry_by_age",
)


def derive() -> duckdb.DuckDBPyConnection:
    """A database with a table for each model, built in the order of their numbers."""
    connection = duckdb.connect(config={"file_search_path": str(SEEDS)})
    for model in sorted(Path(__file__).with_name("seed_models").glob("*.sql")):
        _, name = model.stem.split("_", 1)
        connection.execute(f"create table {name} as {model.read_text(encoding='utf-8')}")
    return connection


if __name__ == "__main__":
    with derive() as derived:
        for name in WRITTEN:
            derived.table(name).write_csv(str(SEEDS / "us" / f"{name}.csv"))
