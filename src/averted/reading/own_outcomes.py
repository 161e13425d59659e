"""The outcomes that a study adds in its own outcomes.csv. Each one is a further input.

A study of format version 1 may have a file of that name for another purpose, so whatever is wrong
with it is a warning, and the file is then not read.
"""

import re
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from averted import catalog
from averted.reading.database import Database, literal
from averted.reading.descriptions import describe_files
from averted.reading.files import read_file
from averted.reading.source import Faults, Source
from averted.reading.tables import TABLES
from averted.study import limits
from averted.study.errors import StudyError, shown
from averted.study.file_settings import FileSettings
from averted.study.inputs import INPUTS, Inputs, inputs_with
from averted.study.locations import files_at, find_files, relative_name
from averted.study.seeds import OUTCOMES, SEEDS
from averted.study.settings import read_settings
from averted.study.spelling import column_key, folded

_SHIPPED = {column_key(row["outcome"]): row["outcome"] for row in catalog.outcomes()}
# An outcome's name is also that of a file and of a column, so it must be no other's.
_RESERVED = {
    column_key(name)
    for spec in INPUTS.values()
    for name in (spec.name, *(spec.columns if spec.kind == "counts" else ()))
} - set(_SHIPPED) | {column_key(name) for name in (*SEEDS, "settings", "parameters", "study")}


def study_inputs(folder: Path) -> Inputs:
    """Every input that the study in `folder` may have."""
    if not own_file(folder, OUTCOMES.name):
        return INPUTS
    with TemporaryDirectory(prefix="averted-") as scratch:
        database = Database(Path(scratch))
        with closing(database.connection):
            for table in ("files", OUTCOMES.table):
                database.create(table, TABLES[table])
            return inputs_with(read_own_outcomes(folder, database, Faults()))


def own_file(folder: Path, name: str) -> Path | None:
    """The study's file of this name, unless the `path` of an input takes it."""
    with suppress(StudyError, OSError):
        for path in find_files(folder, name):
            settings, _ = read_settings(folder)
            if path.resolve() not in files_at(folder, (f.path for f in settings.files.values())):
                return path
    return None


def read_own_outcomes(folder: Path, database: Database, faults: Faults) -> list[str]:
    """Fill the table `outcomes`, and return the weekly outcomes that it names."""
    path = own_file(folder, OUTCOMES.name)
    if path is None:
        return []
    source = Source(database, Faults(), OUTCOMES, FileSettings(), relative_name(folder, path))
    with source.faults.caught(OUTCOMES.name, source.name):
        if path.stat().st_size > limits.SETTINGS_BYTES:
            raise source.error("limit", None, "it is too large to be a list of outcomes.")
        describe_files(database, [read_file(source, path)])
        _settle_names(source)
    if causes := [fault.message for fault in source.faults if fault.severity == "error"]:
        database.run(f"delete from {OUTCOMES.table}; delete from files")
        message = f"{source.name} is not read as the study's own outcomes. If it is meant to be: "
        faults.warn("study", "ignored_file", message + causes[0])
        return []
    faults += source.faults
    rows = database.rows(f"select outcome from {OUTCOMES.table} order by line")
    return [name for (name,) in rows if name in INPUTS or column_key(name) not in _SHIPPED]


def _settle_names(source: Source) -> None:
    """`Ventilated patients` is the outcome ventilated_patients, and is its label too."""
    database = source.database
    rows = database.rows(f"select line, outcome from {OUTCOMES.table} order by line")
    if len(rows) > limits.OWN_OUTCOMES:
        cause = f"it has more than the limit of {limits.OWN_OUTCOMES} outcomes. Remove some."
        raise source.error("limit", None, cause)
    seen = set()
    for line, text in rows:
        name = re.sub(r"[\W_]+", "_", folded(text)).strip("_")
        key = column_key(name)
        if not name or key in seen or key in _RESERVED:
            cause = f"{shown(text)} cannot name an outcome, as the name is taken. Choose another."
            raise source.error("outcome_name", line, cause)
        seen.add(key)
        label = (
            "label" if key in _SHIPPED else f"coalesce(label, {literal(text.replace('_', ' '))})"
        )
        database.run(
            f"update {OUTCOMES.table} set outcome = {literal(_SHIPPED.get(key, name))}, "
            f"label = {label} where line = {line}"
        )
