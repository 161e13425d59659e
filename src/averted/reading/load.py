"""Read a study folder into the tables of schema `raw`."""

from collections.abc import Collection, Mapping
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from averted.reading.database import Database, definition, file_literal, identifier, literal
from averted.reading.guards import new_names
from averted.reading.own_outcomes import own_file
from averted.reading.queries import Supplied
from averted.reading.source import Faults
from averted.reading.study_reading import StudyReading
from averted.reading.tables import SCHEMA, TABLES
from averted.study.inputs import EXTRAS


def load_study(
    folder: Path,
    connection: duckdb.DuckDBPyConnection,
    schema: str = SCHEMA,
    supplied: Mapping[str, Supplied] | None = None,
) -> None:
    """Replace every table of `schema`. What is wrong with the study becomes rows of its `faults`.

    The files are parsed in an instance of our own, since a failed statement would end the
    caller's transaction.
    """
    with TemporaryDirectory(prefix="averted-") as scratch:
        database = Database(Path(scratch))
        with closing(database.connection):
            faults = _read_what_fits(folder, database, supplied or {})
            database.insert("faults", TABLES["faults"], (fault[:4] for fault in faults.merged()))
            written = _export(database)
        connection.execute(f"create schema if not exists {identifier(schema)}")
        for table, columns in TABLES.items():
            target = f"{identifier(schema)}.{identifier(table)}"
            connection.execute(f"create or replace table {target} ({definition(columns)})")
            if table in written:
                scan = f"read_parquet({file_literal(written[table])}, hive_partitioning = false)"
                connection.execute(f"insert into {target} from {scan}")


def _read_what_fits(folder: Path, database: Database, supplied: Mapping[str, Supplied]) -> Faults:
    """Read the study, and once more without the new names if they spoil it."""

    def read(without: Collection[str] = ()) -> StudyReading:
        reading = StudyReading(folder, database, supplied, without)
        if own_file(folder, "models"):
            message = "models.csv is not read: a study cannot add a model."
            reading.faults.warn("study", "ignored_file", message)
        reading.read()
        return reading

    whole = read()
    asked = [*whole.own_outcomes, *supplied]
    unasked = new_names.unasked_names(database, whole.inputs, whole.settings, asked)
    misfits = {name: cause for name in unasked if (cause := new_names.misfit(database, name))}
    at_fault = {*misfits, *(fault.input for fault in whole.faults if fault.severity == "error")}
    # An outcome's fault may be reported as the cases'. An extra input's is always its own.
    unasked = [name for name in unasked if name in at_fault or whole.inputs[name] not in EXTRAS]
    if not (at_fault and unasked):
        return whole.faults
    faults = read(without=unasked).faults
    spoilt = [f.message for f in whole.faults if f.severity == "error" and f not in faults]
    for cause in [*spoilt, *misfits.values()][:1]:
        faults.warn(
            "study",
            "ignored_file",
            f"The file or column {', '.join(unasked)} is not read as an input. {cause} "
            "Put that right to have it read. Named under files in study.yml, it would be an error.",
        )
    return faults


def _export(database: Database) -> dict[str, Path]:
    filled = " union all ".join(f"(select {literal(name)} from {name} limit 1)" for name in TABLES)
    written = {
        table: database.scratch / f"raw_{table}.parquet" for (table,) in database.rows(filled)
    }
    for table, path in written.items():
        database.run(f"copy {table} to {literal(str(path))}")
    return written
