"""A scenario's changes to its inputs. They are only parsed here; SQL applies them."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from popproj._errors import suggest

_Number = Annotated[float, Field(allow_inf_nan=False)]
_Year = Annotated[int, Field(ge=0, le=9999)]
_SPAN = re.compile(r"(\d{1,3})\s*(?:(\+)|[-–]\s*(\d{1,3}))?")
_SPANS = ("age", "years_since_entry")
_LABELS = ("rate_group", "flow", "area", "race", "origin", "nativity", "sex")

# The columns of input.changes.
COLUMNS = {
    "scenario": "varchar",
    "change_id": "integer",
    "component": "varchar",
    "action": "varchar",
    "from_year": "integer",
    "to_year": "integer",
    "year": "integer",
    "value": "double",
    **dict.fromkeys(_LABELS, "varchar"),
    **{name + end: "integer" for name in _SPANS for end in ("", "_to")},
}


class Change(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    component: Literal["fertility", "mortality", "migration", "immigration", "emigration"]
    multiply: dict[_Year | None, _Number] | None = None
    level: dict[_Year | None, _Number] | None = None
    hold: _Year | None = None
    turn_off: bool = False
    from_year: _Year | None = None
    to_year: _Year | None = None
    where: dict[str, str] = {}

    @field_validator("multiply", "level", mode="before")
    @classmethod
    def _as_path(cls, given: Any) -> Any:
        return given if isinstance(given, dict) else {None: given}

    @field_validator("where")
    @classmethod
    def _known_columns(cls, where: dict[str, str]) -> dict[str, str]:
        for name, label in where.items():
            if name not in _LABELS + _SPANS:
                raise ValueError(f"'{name}' is not a column. {suggest(name, _LABELS + _SPANS)}")
            if name in _SPANS and not _SPAN.fullmatch(label):
                raise ValueError(f"write {name} as 30, 15-19 or 65+, not '{label}'")
            if name == "sex" and label not in ("male", "female"):
                raise ValueError(f"sex is male or female, not '{label}'")
        return where

    @model_validator(mode="after")
    def _one_sensible_action(self) -> Self:
        if sum(map(bool, (self.multiply, self.level, self.hold, self.turn_off))) != 1:
            raise ValueError("give exactly one of multiply, level, hold and turn_off")
        signed = self.level if self.component != "migration" else None
        if any(value < 0 for value in (self.multiply or signed or {}).values()):
            raise ValueError("the multiplier or level cannot be negative")
        is_rate = self.component in ("fertility", "mortality")
        if is_rate and self.level and "age" in self.where:
            raise ValueError("a level covers all ages; use multiply to change some of them")
        if ("flow" if is_rate else "rate_group") in self.where:
            raise ValueError("rate_group selects fertility or mortality, and flow selects migration")
        return self

    def rows(self) -> Iterator[dict[str, Any]]:
        """This change as rows of input.changes, one for each year on its path."""
        common: dict[str, Any] = self.model_dump(include={"component", "from_year", "to_year"}) | self.where
        for name in _SPANS:
            if span := _SPAN.fullmatch(self.where.get(name, "")):
                common[name] = int(span[1])
                common[f"{name}_to"] = None if span[2] else int(span[3] or span[1])
        action = "hold" if self.hold else "level" if self.level else "multiply"
        for year, value in (self.multiply or self.level or {None: self.hold or 0}).items():
            yield common | {"action": action, "year": year, "value": value}
