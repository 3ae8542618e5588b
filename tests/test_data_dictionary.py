"""The warehouse describes itself, and the data dictionary says the same."""

import re
from collections import Counter

import pytest

from popproj import _paths
from popproj._project.project import stock_project
from popproj._warehouse.schemas import PUBLIC_TABLES, is_public
from tools.data_dictionary import PAGE, page, public_contents


@pytest.fixture(scope="module")
def contents():
    return public_contents()


def test_every_public_table_column_and_macro_has_a_description(contents):
    """Describe it in its YAML, or in a docs block of its name."""
    assert set(PUBLIC_TABLES) <= set(map(str, contents.tables))
    lacking = [
        *(str(table) for table in contents.tables if not table.description),
        *(
            f"{table}.{each.name}"
            for table in contents.tables
            for each in table.columns
            if not each.description
        ),
        *(name for name, _, description in contents.macros if not description),
    ]
    assert lacking == []


def test_every_working_table_has_a_description():
    assert [name for name, model in stock_project().models.items() if not model.description] == []


def test_no_docs_block_hides_another():
    texts = [path.read_text(encoding="utf-8") for path in (_paths.SQL / "models").rglob("*.md")]
    names = Counter(name for text in texts for name in re.findall(r"{% docs (\w+) %}", text))
    assert [name for name, count in names.items() if count > 1] == []


def test_a_run_stores_the_descriptions_that_the_dictionary_gives(contents, shipped):
    stored = shipped("us").sql(
        "select schema_name || '.' || table_name as relation, column_name, comment "
        "from duckdb_columns() where not internal"
    )
    described = {
        (str(table), each.name, each.description) for table in contents.tables for each in table.columns
    }
    public = {tuple(row) for row in stored.itertuples(index=False) if is_public(row.relation)}
    assert len(public) > 500
    assert public <= described


def test_the_dictionary_is_current(contents):
    is_current = PAGE.read_text(encoding="utf-8") == page(contents)
    assert is_current, "Run `make dictionary`, and commit docs/reference/data-dictionary.md."
