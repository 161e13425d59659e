"""One hash of all that a study reads: its files, and the rows that come from elsewhere."""

import hashlib
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from averted.reading.database import Database, file_literal
from averted.reading.own_outcomes import study_inputs
from averted.reading.queries import Supplied, fetch_query
from averted.study.fingerprint import input_hash
from averted.study.inputs import Inputs
from averted.study.settings import read_settings


def contents_hash(
    folder: Path, inputs: Inputs, database: Database, supplied: Mapping[str, Supplied]
) -> str:
    """A database may give the same rows in another order, which changes nothing."""
    of_files = input_hash(folder, inputs)
    of_rows = [
        (
            name,
            rows.header,
            database.value(
                "select sum(md5_number_lower(t::varchar)) "
                f"from read_parquet({file_literal(rows.path)}, hive_partitioning = false) as t"
            ),
        )
        for name, rows in sorted(supplied.items())
    ]
    return hashlib.sha256(f"{of_files}{of_rows}".encode()).hexdigest() if of_rows else of_files


def present_hash(folder: Path) -> str:
    """What a build would record now. It runs the study's queries."""
    inputs = study_inputs(folder)
    files = read_settings(folder, inputs)[0].files
    with TemporaryDirectory(prefix="averted-") as scratch:
        database = Database(Path(scratch))
        with closing(database.connection):
            fetched = {
                name: fetch_query(folder, name, settings, Path(scratch, f"{place}.parquet"))
                for place, (name, settings) in enumerate(files.items())
                if settings.query
            }
            return contents_hash(folder, inputs, database, fetched)
