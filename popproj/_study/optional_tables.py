"""Says when a table that not every study has is built, and which shipped studies build it."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from popproj._project.declarations import GIVEN, Table
from popproj._project.plan import STEP, Plan
from popproj._project.project import stock_project
from popproj._study.study import load_study, shipped_studies

_DRAWS = "uncertainty.draws"


def why_not_built(name: str) -> str | None:
    """For a warehouse that lacks the table `name`. None if popproj has no table of that name."""
    project = stock_project()
    tables = [
        *project.models.values(),
        *(each for each in project.sources.values() if each.schema != "input"),
    ]
    table = next((table for table in tables if table.name == name), None)
    if table is None:
        return None
    return f"This warehouse has no {table.relation}. " + (
        when_built(table)
        or "Every study builds it, so this run may have failed, or been made by an older popproj."
    )


def when_built(table: Table) -> str | None:
    """None for a table that every shipped study builds."""
    relation, built = table.relation, _built_by_shipped_studies()
    studies = [name for name, relations in built.items() if relation in relations]
    if len(studies) == len(built):
        return None
    if _DRAWS in table.when or (not studies and relation in _built({_DRAWS: 1, "end_year": 1})):
        return "It is built by a run with draws, such as `popproj run --draws 1000`."
    if set(studies) == {name for name, relations in built.items() if STEP in relations}:
        condition = "a study that projects, which is one with a base and an `end_year`"
    elif table.when and all(
        path.startswith("tables.") or path in stock_project().settings for path in table.when
    ):
        condition = "a study that has " + " and ".join(_in_words(table.when))
    else:
        condition = "a study whose methods need it"
    named = ", ".join(f"`{name}`" for name in studies)
    example = f"Of the shipped studies, {named} {'does' if len(studies) == 1 else 'do'} so."
    return f"It is built by {condition}. {example if studies else 'No shipped study does so.'}"


def _in_words(when: Mapping[str, Any]) -> Iterator[str]:
    for path, wanted in when.items():
        if path.startswith("tables."):
            yield f"the table `{path.removeprefix('tables.')}`"
        elif wanted == GIVEN:
            yield f"the setting `{path}`"
        else:
            values = wanted if isinstance(wanted, list) else [wanted]
            yield " or ".join(f"`{path}: {str(value).lower()}`" for value in values)


def _built(*scenarios: Mapping[str, Any]) -> set[str]:
    return {table.relation for table in Plan(stock_project(), scenarios).tables()}


@cache
def _built_by_shipped_studies() -> dict[str, set[str]]:
    return {
        name: _built(*(scenario.facts for scenario in load_study(name).select(())))
        for name in shipped_studies()
    }
