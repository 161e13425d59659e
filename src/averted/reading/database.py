"""The reader's own DuckDB instance, and the only two ways in which text enters its SQL.

Bound parameters are not used: binding one makes DuckDB import pandas, which takes longer than
reading a whole study.
"""

import glob
import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from averted.connections import connect
from averted.study.inputs import Columns

_MEMORY_LIMIT = "700MB"
_MOST_THREADS = 4


def literal(text: str) -> str:
    return "'" + text.replace("\0", "").replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace("\0", "").replace('"', '""') + '"'


def literals(texts: Iterable[str]) -> str:
    return ", ".join(literal(text) for text in texts)


def file_literal(path: Path) -> str:
    """A path for DuckDB's readers, which take every path as a pattern."""
    return literal(glob.escape(str(path.absolute())))


def definition(columns: Columns) -> str:
    return ", ".join(f"{identifier(name)} {kind}" for name, kind in columns.items())


class Database:
    """An instance in memory that spills into `scratch`, a folder that its owner removes."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.connection = connect(
            memory_limit=_MEMORY_LIMIT,
            temp_directory=str(scratch / "spill"),
            # Scratch files are written again under the same name.
            enable_external_file_cache=False,
            python_enable_replacements=False,
        )
        # Each thread needs memory of its own, which the limit would not cover on a large machine.
        threads = min(self.value("select current_setting('threads')"), _MOST_THREADS)
        self.run(f"set threads = {threads}")

    def run(self, sql: str) -> None:
        self.connection.execute(sql)

    def rows(self, sql: str) -> list[tuple[Any, ...]]:
        return self.connection.execute(sql).fetchall()

    def first(self, sql: str) -> tuple[Any, ...] | None:
        return next(iter(self.rows(f"{sql} limit 1")), None)

    def value(self, sql: str) -> Any:
        return self.rows(sql)[0][0]

    def create(self, table: str, columns: Columns, rows: Iterable[Sequence[object]] = ()) -> None:
        self.run(f"create or replace table {table} ({definition(columns)})")
        self.insert(table, columns, rows)

    def insert(self, table: str, columns: Columns, rows: Iterable[Sequence[object]]) -> None:
        records = [dict(zip(columns, row, strict=True)) for row in rows]
        if records:
            content = literal(json.dumps(records, default=str))
            shape = literal(json.dumps([columns]))
            self.run(
                f"insert into {table} by name "
                f"select unnest(from_json_strict({content}, {shape}), max_depth := 2)"
            )
