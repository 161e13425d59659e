"""One `dbt build` of a study, in a subprocess that writes only into a private folder."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import duckdb

from averted import __version__
from averted.building.errors import BuildError, BuildInterruptedError
from averted.building.events import Detail, Failure, Step, Stray, parse_line
from averted.connections import connect
from averted.estimation import scheduler as schedulers
from averted.project import PROJECT_DIR
from averted.reading.database import identifier
from averted.study.errors import StudyError
from averted.telemetry import NO_TELEMETRY
from averted.tether import tethered

Listener = Callable[[Step | Detail], None]

_LAST_WORDS = 20
_OWN_CODES = (1, 2)
_OUT_OF_ROOM = ("No space left on device", "Disk quota exceeded", "MemoryError")


@dataclass(frozen=True)
class Workspace:
    """A folder for dbt alone. While its path stays the same, dbt parses the project only once."""

    folder: Path

    @property
    def database(self) -> Path:
        return self.folder / "build" / "warehouse.duckdb"

    @property
    def log(self) -> Path:
        return self.folder / "logs" / "dbt.log"

    @property
    def target(self) -> Path:
        # dbt's saved parsing holds absolute paths, so it serves only the installation that made it.
        installation = f"{PROJECT_DIR} {__version__}"
        if sys.platform == "win32":
            # dbt's files lie up to 200 characters deep, and Windows allows 260 in all.
            return Path(tempfile.gettempdir(), _short_hash(f"{installation} {self.folder}"))
        return self.folder / f"target-{_short_hash(installation)}"

    def discard_database(self) -> None:
        shutil.rmtree(self.database.parent, ignore_errors=True)

    def reset(self) -> None:
        """Remove all that earlier builds left, except this installation's saved parsing."""
        self.discard_database()
        for stale in {self.log.parent, *self.folder.glob("target-*")} - {self.target}:
            shutil.rmtree(stale, ignore_errors=True)
        self.database.parent.mkdir(parents=True, exist_ok=True)


def _short_hash(text: str) -> str:
    return hashlib.sha256(os.fsencode(text)).hexdigest()[:12]


def build_study(
    study: Path,
    workspace: Workspace,
    listener: Listener,
    scheduler: str | None = None,
    kept: Mapping[str, str] | None = None,
) -> Path:
    """Build and test the study, and return the working database.

    `kept` names the marts that the build starts with, each with the SQL that reads its rows.
    Raises StudyError if the gate stopped it, SchedulerError, or BuildError.
    """
    workspace.reset()
    if kept:
        _restore(workspace.database, kept)
    failures: list[str] = []
    last_words: deque[str] = deque(maxlen=_LAST_WORDS)
    with tethered(
        "averted.building.dbt_process:main",
        _arguments(workspace),
        cwd=workspace.folder,
        env=_environment(study, workspace, scheduler),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as dbt:
        for line in dbt.stdout or ():
            match parse_line(line):
                case Step() | Detail() as event:
                    listener(event)
                case Failure(text):
                    failures.append(text)
                case Stray(text):
                    last_words.append(text)
        exit_code = dbt.wait()
    if exit_code == 0:
        return workspace.database
    _raise_gate_errors(workspace.database)
    raise _build_error(exit_code, "\n".join(failures or last_words), workspace.log)


def _restore(database: Path, tables: Mapping[str, str]) -> None:
    with connect(database) as connection:
        connection.execute("create schema marts")
        for name, rows in tables.items():
            connection.execute(f"create table marts.{identifier(name)} as {rows}")


def _arguments(workspace: Workspace) -> list[str]:
    return [
        "build",
        *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
        *("--target-path", str(workspace.target), "--log-path", str(workspace.log.parent)),
        *("--log-format", "json", "--log-format-file", "debug", "--no-use-colors-file"),
        *("--no-write-json", "--no-use-colors"),
    ]


def _environment(study: Path, workspace: Workspace, scheduler: str | None) -> dict[str, str]:
    # DBT_TARGET and its like are meant for the user's other dbt projects.
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("DBT_") or name.startswith("DBT_ENV_SECRET_")
    }
    return {
        **inherited,
        **NO_TELEMETRY,
        "AVERTED_STUDY": str(study.absolute()),
        "AVERTED_WAREHOUSE": str(workspace.database),
        schedulers.VARIABLE: scheduler or "",
        "PYTHONIOENCODING": "utf-8",
        "PYTHONUNBUFFERED": "1",
    }


def _raise_gate_errors(database: Path) -> None:
    try:
        with connect(database, read_only=True) as connection:
            errors = connection.execute(
                "select input, detail from marts.data_quality "
                "where severity = 'error' and not passed order by input, expectation"
            ).fetchall()
    except duckdb.Error:
        return  # The build did not come as far as the gate.
    if wrong := [detail for subject, detail in errors if subject != "scheduler"]:
        raise StudyError("\n".join(dict.fromkeys(wrong)), "gate")
    if errors:
        raise schedulers.SchedulerError(errors[0][1])


def _build_error(exit_code: int, message: str, log: Path) -> BuildError:
    where = f"dbt's log is {log}"
    # On Windows a killed process can exit with any code, even 1, but it prints no error.
    if exit_code not in _OWN_CODES or not any(
        word in message.lower() for word in ("error", "fail")
    ):
        how = f"by signal {-exit_code}" if exit_code < 0 else f"with exit code {exit_code}"
        return BuildInterruptedError(
            f"dbt was stopped {how}. If the machine ran out of memory, lower "
            f"AVERTED_MEMORY_LIMIT and run again.\n{where}"
        )
    is_passing = any(sign in message for sign in (*_OUT_OF_ROOM, "Dask scheduler"))
    kind = BuildInterruptedError if is_passing else BuildError
    return kind(f"The build failed.\n{message}\n{where}")
