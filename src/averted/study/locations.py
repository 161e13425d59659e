"""Which files an input is read from."""

import glob
import os
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from pathlib import Path

from averted.study import limits
from averted.study.errors import StudyError, listed, shown

_PLAIN_ENDINGS = (".csv", ".tsv", ".csv.gz", ".tsv.gz", ".xlsx", ".xls", ".ods", ".parquet")
# Beside a file with one of the others, such a one is taken to be its backup.
_ARCHIVE_ENDINGS = (".csv.xz", ".tsv.xz", ".csv.zip", ".tsv.zip", ".zip")
ENDINGS = _PLAIN_ENDINGS + _ARCHIVE_ENDINGS


def find_files(folder: Path, name: str, path: str | None = None) -> list[Path]:
    """The files of an input, in order of name; none if it has no `path` and no default file."""
    if path is None:
        return _default_file(folder, name)
    written = path if (folder / path).exists() else path.replace("\\", "/")
    if (folder / written).is_file():
        return [folder / written]
    found = (folder / match for match in glob.iglob(written, root_dir=folder, recursive=True))  # noqa: PTH207
    # Excel keeps a lock file named ~$... beside each open workbook.
    files = (file for file in found if file.is_file() and not file.name.startswith("~$"))
    matches = sorted(islice(files, limits.FILES_PER_INPUT + 1))
    setting = f"study.yml: {'files: ' * (name != 'region_names')}{name}: path {shown(path)}"
    if len(matches) > limits.FILES_PER_INPUT:
        raise StudyError(
            f"{setting} matches more than the limit of {limits.FILES_PER_INPUT:,} files. "
            "Narrow the pattern, or join the files.",
            "limit",
        )
    if not matches:
        raise StudyError(f"{setting} {_why_absent(folder / written)}", "missing_file")
    # A link to a file that the pattern also matches must not count twice.
    return sorted({file.resolve(): file for file in reversed(matches)}.values())


def files_at(folder: Path, paths: Iterable[str | None]) -> set[Path]:
    """The files that these `path` settings name, as far as they can be found."""
    files: set[Path] = set()
    for path in filter(None, paths):
        with suppress(StudyError, OSError):
            files.update(file.resolve() for file in find_files(folder, "", path))
    return files


def relative_name(folder: Path, file: Path) -> str:
    """A file's name as messages and tables give it."""
    name = (file.relative_to(folder) if file.is_relative_to(folder) else file).as_posix()
    return os.fsencode(name).decode(errors="replace")


def _default_file(folder: Path, name: str) -> list[Path]:
    if (folder / f"{name}.csv").is_file():
        return [folder / f"{name}.csv"]
    spellings = name, name.replace("hospitaliz", "hospitalis")
    names = {spelling + ending for spelling in spellings for ending in ENDINGS}
    files = sorted(f for f in folder.iterdir() if f.name.lower() in names and f.is_file())
    files = [file for file in files if file.name.lower().endswith(_PLAIN_ENDINGS)] or files
    if len(files) > 1:
        raise StudyError(
            f"{listed(file.name for file in files)} could each be the {name} input. Keep one.",
            "ambiguous_file",
        )
    return files


def _why_absent(path: Path) -> str:
    if path.is_dir():
        return "is a folder. Name a file, or a pattern such as folder/*.csv."
    beside = sorted(file.name for file in path.parent.iterdir()) if path.parent.is_dir() else []
    hint = f" That folder holds {listed(beside)}." if beside else ""
    return f"matches no file. Give the path from the study's folder.{hint}"
