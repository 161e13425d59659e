"""The way to every figure that is shown: the marts, behind views that apply `suppress_below`."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from averted.connections import attach, connect
from averted.presentation import rounding
from averted.presentation.format_1 import fill_in_later_columns
from averted.presentation.naming import create_naming_macros
from averted.presentation.suppression import create_shown_views, has_mart

Record = dict[str, Any]


@dataclass(frozen=True)
class Data:
    """A query's result. A column named `_like_this` serves the layout and is not downloaded."""

    columns: list[str]
    rows: list[tuple[Any, ...]]

    def __iter__(self) -> Iterator[Record]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def column(self, name: str) -> list[Any]:
        index = self.columns.index(name)
        return [row[index] for row in self.rows]

    def distinct(self, name: str) -> list[Any]:
        """The column's values other than null, in order of first appearance."""
        return [value for value in dict.fromkeys(self.column(name)) if value is not None]

    def has(self, name: str) -> bool:
        return name in self.columns and any(value is not None for value in self.column(name))

    def where(self, flag: str) -> "Data":
        index = self.columns.index(flag)
        return Data(self.columns, [row for row in self.rows if row[index]])

    def drawn(self) -> "Data":
        """The rows that a chart draws. Its download has the others too."""
        return self.where("_is_drawn") if "_is_drawn" in self.columns else self

    def with_column(self, name: str, values: list[Any]) -> "Data":
        rows = [(*row, value) for row, value in zip(self.rows, values, strict=True)]
        return Data([*self.columns, name], rows)


class Marts:
    """Makes the temporary views `shown_...` on a connection that has the schema `marts`."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        create_naming_macros(connection)
        create_shown_views(connection)
        self.run: Record = next(iter(self.query("select * from marts.run_info")))
        self._labels = dict(self.query("select outcome, label from marts.outcome_labels").rows)

    def query(self, sql: str) -> Data:
        """No parameters: none is a study's, and binding one makes DuckDB import pandas."""
        cursor = self._connection.execute(sql)
        return Data([column[0] for column in cursor.description], cursor.fetchall())

    def value(self, sql: str) -> Any:
        return self.query(sql).rows[0][0]

    def has_rows(self, table: str) -> bool:
        """False too where an earlier release published the marts, and had no such table."""
        return has_mart(self._connection, table) and bool(self.query(f"from marts.{table} limit 1"))

    def label(self, outcome: str) -> str:
        """An outcome's name within a sentence."""
        return str(self._labels[outcome])

    def heading(self, outcome: str) -> str:
        return rounding.heading(self.label(outcome))

    @property
    def suppresses(self) -> bool:
        return bool(self.run["suppress_below"])


@contextmanager
def open_marts(database: Path) -> Iterator[Marts]:
    # A database of its own, so that nothing is spilled beside the published file.
    with (
        TemporaryDirectory() as spill,
        connect(temp_directory=spill, memory_limit="1GB") as connection,
    ):
        attach(connection, database, "warehouse")
        connection.execute("use warehouse")
        fill_in_later_columns(connection)
        yield Marts(connection)
