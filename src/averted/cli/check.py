"""`averted check`: read and validate a study, and say what was understood."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from averted.building.direct import Project
from averted.building.errors import BuildError
from averted.building.preflight import study_folder
from averted.cli.terminal import say, show
from averted.connections import connect
from averted.gate.engine import start_engine
from averted.gate.validation import missing_columns
from averted.reading.database import literal
from averted.reading.load import load_study
from averted.reading.own_outcomes import study_inputs
from averted.study.errors import StudyError
from averted.study.settings import load_settings
from averted.summary import plan, understanding
from averted.summary.understanding import failed_checks


def check_study(named: Path | None) -> None:
    study = study_folder(named)
    load_settings(study, study_inputs(study))
    with TemporaryDirectory(prefix="averted-check-") as spill, connect() as built:
        try:
            _configure(built, spill)
            load_study(study, built)
            errors, warnings = _show_understanding(built)
        except duckdb.Error as error:
            raise BuildError(f"The check failed.\n{error}") from None
    say()
    if errors:
        raise StudyError("\n".join(["The study cannot be built.", *errors]), "gate")
    say("The study can be built" + (", but read the warnings above." if warnings else "."))


def _configure(connection: duckdb.DuckDBPyConnection, spill: str) -> None:
    memory = os.environ.get("AVERTED_MEMORY_LIMIT", "1500MB")
    connection.execute(
        f"set temp_directory = {literal(spill)}; set memory_limit = {literal(memory)}"
    )


def _show_understanding(built: duckdb.DuckDBPyConnection) -> tuple[list[str], list[str]]:
    project = Project(built)
    missing = missing_columns(project.relation("input_columns"))
    if missing or project.relation("input_faults").filter("severity = 'error'").fetchall():
        # The reader's own findings come first, and need not wait for the expectations' engine.
        project.fill("expectation_results", missing)
    else:
        start_engine()
    # What was understood of a study that the gate stops is the best help in mending it.
    for model in understanding.MODELS:
        project.ref(model)
    errors, warnings = failed_checks(built, "error"), failed_checks(built, "warning")
    for model in () if errors else plan.MODELS:
        project.ref(model)
    show(understanding.understanding(built, [] if errors else plan.plan(built)))
    return errors, warnings
