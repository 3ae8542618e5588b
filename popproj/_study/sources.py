"""Where a study's tables come from, and how their files are found."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from pydantic import model_validator

from popproj import _paths
from popproj._readers.options import ReadOptions

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".parquet")


class TableSource(ReadOptions):
    """One entry under `tables:`: a file, or a few rows written in place, and how to read it."""

    file: str | None = None
    rows: list[dict[str, str]] | None = None
    url: str | None = None
    optional: bool = False

    @model_validator(mode="before")
    @classmethod
    def _from_file_name(cls, given: Any) -> Any:
        return {"file": given} if isinstance(given, str) else given

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.file is not None and self.rows is not None:
            raise ValueError("give `file` or `rows`, not both")
        return self


def table_files(folder: Path) -> list[Path]:
    return sorted(
        path
        for path in folder.iterdir()
        if path.suffix.lower() in TABLE_SUFFIXES and path.is_file() and not path.name.startswith(("~$", "."))
    )


class FileFinder:
    """Looks in the study's folder, then among the seeds, then anywhere under the data folder."""

    def __init__(self, study_folder: Path, data_folder: Path) -> None:
        self.study_folder = study_folder
        self.data_folder = data_folder

    def find(self, name: str) -> Path | None:
        name = name.replace("\\", "/")
        for folder in (self.study_folder, _paths.SEEDS):
            if (folder / name).is_file():
                return folder / name
        folded = Path(name).name.casefold()
        beside_study = [path for path in table_files(self.study_folder) if path.name.casefold() == folded]
        if beside_study and "/" not in name:
            return beside_study[0]
        return next(
            (path for path in self._data_files if path.as_posix().casefold().endswith("/" + name.casefold())),
            None,
        )

    def known_names(self) -> Iterable[str]:
        return [path.name for path in table_files(self.study_folder)]

    @cached_property
    def _data_files(self) -> list[Path]:
        found = (path.absolute() for path in self.data_folder.rglob("*") if path.is_file())
        return sorted(found, key=lambda path: (len(path.parts), path))
