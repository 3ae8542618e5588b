"""Copies a study into a user's folder."""

import shutil
from pathlib import Path

from popproj import _paths
from popproj._errors import InputError
from popproj._study.study import load_study


def copy_study(source: str | None, folder: Path) -> list[Path]:
    """The seeds that the study reads are copied too, so that they can be edited. Returns the files."""
    study = load_study(source or _paths.STARTER)
    if folder.exists() and (not folder.is_dir() or any(path.name[0] != "." for path in folder.iterdir())):
        raise InputError(f"{folder} is not empty, so nothing was written. Name a new folder.")
    seeds = {
        Path(each.file): _paths.SEEDS / each.file
        for each in study.sources()
        if each.file and ".." not in Path(each.file).parts and not Path(each.file).is_absolute()
    }
    own = {
        path.relative_to(study.folder): path
        for path in study.folder.rglob("*")
        if not any(part[0] == "." for part in path.relative_to(study.folder).parts)
        and path.suffix != ".duckdb"
    }
    files = {folder / name: path for name, path in sorted((seeds | own).items()) if path.is_file()}
    for target, path in files.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)
    return list(files)
