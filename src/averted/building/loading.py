"""The start of a build: reading the chosen study, and a host project's models, into schema raw."""

import json
import os
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from averted.estimation.scheduler import SchedulerError, check_scheduler, chosen_scheduler
from averted.gate.engine import start_engine
from averted.project import EXAMPLE_STUDY
from averted.reading.database import definition, identifier
from averted.reading.load import load_study
from averted.reading.queries import Supplied
from averted.reading.tables import TABLES


def load_chosen_study(
    session: DuckDBPyConnection, source: DuckDBPyRelation, host_rows: DuckDBPyRelation
) -> DuckDBPyRelation:
    """Fill the raw tables, and return the list of files read."""
    [(study, project_dir, schema, host_models)] = source.select(
        "study, project_dir, raw_schema, host_models"
    ).fetchall()
    if _is_a_dry_run():
        _create_empty_tables(session, schema)
        return session.sql(f"from {identifier(schema)}.files")
    start_engine()
    folder = _chosen_folder(study, Path(project_dir))
    models = json.loads(host_models)
    faults = []
    if not isinstance(models, dict):
        message = "The variable averted_inputs must give each input's model: {cases: my_cases}."
        faults.append(("study", "settings", message))
        models = {}
    with TemporaryDirectory(prefix="averted-") as scratch:
        supplied = {}
        for place, (name, model) in enumerate(models.items()):
            supplied[name] = Supplied(f"the model {model}", Path(scratch) / f"{place}.parquet")
            rows = host_rows.filter(f"host_model = {place}").select(f"unnest(row_{place})")
            rows.write_parquet(str(supplied[name].path))
        load_study(folder, session, schema, supplied)
    if scheduler := chosen_scheduler():
        try:
            check_scheduler(scheduler)
        except SchedulerError as error:
            faults.append(("scheduler", "the scheduler answers", str(error)))
    # As faults they stop the build at the gate, before any work and with no traceback.
    for fault in faults:
        session.execute(f"insert into {identifier(schema)}.faults values (?, ?, 'error', ?)", fault)
    return session.sql(f"from {identifier(schema)}.files")


def _is_a_dry_run() -> bool:
    """Whether this is `dbt build --empty`. A table saying so could be left by an earlier build."""
    from dbt.flags import get_flags

    return bool(getattr(get_flags(), "EMPTY", False))  # type: ignore[no-untyped-call]


def _create_empty_tables(session: DuckDBPyConnection, schema: str) -> None:
    """A dry run needs no study: no file is read and no database is asked."""
    session.execute(f"create schema if not exists {identifier(schema)}")
    for table, columns in TABLES.items():
        target = f"{identifier(schema)}.{identifier(table)}"
        session.execute(f"create or replace table {target} ({definition(columns)})")


def _chosen_folder(variable: str, project_dir: Path) -> Path:
    """AVERTED_STUDY, else the dbt variable, from the project's folder, else the example."""
    if named := os.environ.get("AVERTED_STUDY"):
        return Path(named).expanduser()
    return project_dir / Path(variable).expanduser() if variable else EXAMPLE_STUDY
