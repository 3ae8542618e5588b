"""What is kept between runs, such as compiled templates, never outlives its source."""

import tempfile

import duckdb
import pytest

from popproj import _cache
from popproj._outputs.report import writing
from tests.small_studies import build_models, value

DECLARATIONS = """
sources:
  - name: input
    tables:
      - name: schools
        description: {description}
        config:
          meta:
            kind: lookup
            keys: [area]
            values: {{{column}: {{}}}}
            settings: {{class_size: {{type: integer, default: {size}, description: Pupils in a class.}}}}
"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return _cache.folder()


def test_a_changed_model_macro_table_setting_or_version_is_never_answered_from_the_cache(
    studies, cache, monkeypatch
):
    folder = studies.write()
    for name in ("models", "macros"):
        (folder / name).mkdir()

    def built(model=1, macro=1, size=1, column="places", description="Schools."):
        (folder / "macros/own.sql").write_text(f"{{% macro own() %}}{macro}{{% endmacro %}}")
        (folder / "models/own.sql").write_text(
            f"select {model}, {{{{ own() }}}} as macro, class_size from {{{{ source('input', 'settings') }}}}"
        )
        (folder / "models/own.yml").write_text(
            DECLARATIONS.format(size=size, column=column, description=description)
        )
        connection = build_models(folder, "own")
        [comment] = connection.sql(
            "select comment from duckdb_tables() where table_name = 'schools'"
        ).fetchall()[0]
        return (
            *connection.sql("from analysis.own").fetchall()[0],
            connection.table("input.schools").columns[2],
            comment,
        )

    def kept():
        return [entry for entry in cache.iterdir() if b"DUCK" in entry.read_bytes()[:64]]

    assert built() == (1, 1, 1, "places", "Schools.")
    assert built(model=2, macro=3, size=4) == (2, 3, 4, "places", "Schools.")
    [damaged] = kept()
    damaged.write_bytes(damaged.read_bytes()[:20_000])
    assert built() == (1, 1, 1, "places", "Schools.")
    assert built(column="desks", description="It's new.") == (1, 1, 1, "desks", "It's new.")
    before = len(kept())
    monkeypatch.setattr(duckdb, "__version__", "99.0")
    built(column="desks", description="It's new.")
    assert len(kept()) == before + 1


@pytest.mark.parametrize("harm", [lambda kept: kept[:-1], lambda kept: kept[:-1] + b"!", lambda kept: b""])
def test_a_damaged_entry_is_made_again(cache, harm):
    assert _cache.kept("name", lambda: b"first") == _cache.kept("name", lambda: b"second") == b"first"
    [entry] = cache.iterdir()
    entry.write_bytes(harm(entry.read_bytes()))
    assert _cache.kept("name", lambda: b"third") == _cache.kept("name", lambda: b"fourth") == b"third"


def test_an_entry_that_cannot_be_written_only_costs_time(cache):
    _cache.write("name", b"first")
    [entry] = cache.iterdir()
    entry.unlink()
    entry.mkdir()
    assert _cache.kept("name", lambda: b"second") == b"second"
    assert list(cache.iterdir()) == [entry]


def test_a_run_needs_no_cache_folder(studies, cache):
    cache.rmdir()
    cache.touch()
    assert _cache.folder() is None
    assert value(studies.run(), "select max(population) from marts.indicators") == 100


def test_the_reports_scripts_are_bundled_again_for_another_version(cache, monkeypatch):
    library = pytest.importorskip("vl_convert", reason="needs popproj's report extra")
    bundles = iter(["first", "second"])
    monkeypatch.setattr(library, "javascript_bundle", lambda: next(bundles))
    assert writing._vega() == writing._vega() == "first"
    monkeypatch.setattr(writing, "version", lambda package: "99.0")
    assert writing._vega() == "second"
