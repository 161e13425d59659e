"""Every DuckDB connection is opened here, so that none prints anything or downloads anything."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

_OF_A_NEWER = "newer version of DuckDB"


class NewerFileError(duckdb.IOException):
    """A later DuckDB wrote the file. The message names it, and leaves the remedy to the caller."""


def connect(
    file: Path | None = None, *, read_only: bool = False, **config: Any
) -> duckdb.DuckDBPyConnection:
    """A connection to the file, or else to a database in memory, with these settings."""
    with _naming_a_newer(file):
        connection = duckdb.connect(
            file or ":memory:", read_only, {"autoinstall_known_extensions": False, **config}
        )
    # DuckDB draws a bar in a notebook or at Python's prompt. `set enable_progress_bar = false`
    # would raise in a notebook that lacks ipywidgets.
    connection.execute("pragma disable_progress_bar")
    return connection


def attach(connection: duckdb.DuckDBPyConnection, file: Path, name: str) -> None:
    """Make a file's tables readable under this name."""
    path = str(file).replace("'", "''")
    with _naming_a_newer(file):
        connection.execute(f"attach '{path}' as {name} (read_only)")


@contextmanager
def _naming_a_newer(file: Path | None) -> Iterator[None]:
    try:
        yield
    except duckdb.Error as error:
        if _OF_A_NEWER not in str(error):
            raise
        raise NewerFileError(
            f"{file} was written by a newer version of DuckDB than the {duckdb.__version__} that "
            "averted has, which cannot open it"
        ) from None
