"""Copying a release's rows to the mirror.

One transaction deletes and inserts the rows of every table, and holds no DDL, which on MariaDB and
Oracle would commit it half done. No table is dropped, so grants and views on them survive. A table
that is new is filled before any reader can find it.
"""

import io
from collections.abc import Callable, Mapping
from typing import Any

import duckdb
import sqlalchemy as sa

from averted.publishing.mirror_register import Mirror
from averted.publishing.mirror_types import Mart
from averted.publishing.release import quoted

_ROWS_AT_ONCE = 50_000
# Where DDL commits, a new table has such a name until it is filled.
_UNFINISHED = "_averted_new_"


class Copy:
    def __init__(
        self, mirror: Mirror, marts: Mapping[str, Mart], run_id: str, warn: Callable[[str], None]
    ) -> None:
        self._mirror, self._marts, self._run_id, self._warn = mirror, marts, run_id, warn
        # What is true of the mirror if the copy fails now.
        self.state = "is unchanged"
        # The row of run_info that was replaced, if any. None while nothing has been copied.
        self.replaced: dict[str, Any] | None = None

    def make(self) -> None:
        if not self._replace_rows():
            self._add_tables()
            # Another run may have copied its own release in between, so check the rows again.
            self._replace_rows()

    def _replace_rows(self) -> bool:
        """Replace the rows of the tables that exist, if need be. Returns whether all exist."""
        mirror, connection = self._mirror, self._mirror.connection
        with mirror.transaction():
            held = mirror.held()
            is_whole = held.keys() >= self._marts.keys()
            if self._is_copied(held):
                return is_whole
            earlier = self._run_info() if "run_info" in held else {}
            connection.execute(mirror.register.update().values(run_id=self._run_id))
            # A mart that has gone keeps its table, on which a user's view may rest.
            for name in sorted(held):
                connection.execute(mirror.table(name).delete())
                if mart := self._marts.get(name):
                    _insert(connection, mart.table, mart.rows)
            self._before_commit(earlier)
        self.state = "lacks its new tables"
        return is_whole

    def _is_copied(self, held: Mapping[str, str | None]) -> bool:
        # Count the rows too: an earlier averted could register a run but leave its tables empty.
        return all(run_id == self._run_id for run_id in held.values()) and all(
            self._mirror.count(name) == mart.count
            for name, mart in self._marts.items()
            if name in held
        )

    def _before_commit(self, earlier: dict[str, Any]) -> None:
        # If the connection is lost at the commit, nobody can tell whether that took place.
        self.state = "may not hold it"
        if self.replaced is None:
            self.replaced = earlier

    def _run_info(self) -> dict[str, Any]:
        # select *, since a run_info that an earlier averted wrote has fewer columns.
        rows = sa.select(sa.text("*")).select_from(self._mirror.table("run_info")).limit(1)
        return dict(self._mirror.connection.execute(rows).mappings().first() or {})

    def _add_tables(self) -> None:
        mirror, connection, dialect = self._mirror, self._mirror.connection, self._mirror.dialect
        with mirror.transaction():
            present = {*mirror.held(), *mirror.unregistered(self._marts)}
            new = [mart for name, mart in self._marts.items() if name not in present]
            names = [mart.table.name for mart in new]
            # First, so that no kill leaves a table of ours that the register does not list.
            mirror.enter(names, None)
            tables = self._unfinished(new) if dialect.ddl_commits else [m.table for m in new]
            for table in tables:
                dialect.create(connection, table)
            for table, mart in zip(tables, new, strict=True):
                _insert(connection, table, mart.rows)
            mirror.enter(names, self._run_id)
            if new:
                self._before_commit({})
        pairs = [
            (t, mart.table) for t, mart in zip(tables, new, strict=True) if t is not mart.table
        ]
        if pairs:
            with mirror.transaction():
                for statement in dialect.rename(pairs):
                    connection.exec_driver_sql(statement)

    def _unfinished(self, marts: list[Mart]) -> list[sa.Table]:
        """The tables to fill under temporary names; or the final ones, if we may not rename."""
        mirror = self._mirror
        place = sa.MetaData(mirror.schema)
        if not mirror.dialect.can_rename(mirror.connection, sa.Table(_UNFINISHED, place)):
            self._warn(
                "shows its new tables before they are filled, as the account may not rename a "
                "table. Grant it ALTER and DROP."
            )
            return [mart.table for mart in marts]
        for name in sorted(mirror.names()):
            if name.startswith(_UNFINISHED):  # left by a copy that failed
                sa.Table(name, sa.MetaData(mirror.schema)).drop(mirror.connection)
        return [
            mart.table.to_metadata(place, name=f"{_UNFINISHED}{number}")
            for number, mart in enumerate(marts)
        ]


def _insert(connection: sa.Connection, table: sa.Table, rows: duckdb.DuckDBPyRelation) -> None:
    batches = rows.to_arrow_reader(_ROWS_AT_ONCE)
    if connection.dialect.driver != "psycopg":
        for batch in batches:
            if len(batch):
                connection.execute(table.insert(), batch.to_pylist())
        return
    # COPY is many times as fast as inserts.
    from pyarrow.csv import WriteOptions, write_csv

    target = ".".join(quoted(name) for name in (table.schema, table.name) if name)
    statement = f"copy {target} ({', '.join(map(quoted, rows.columns))}) from stdin (format csv)"
    driver: Any = connection.connection.driver_connection
    with driver.cursor() as cursor, cursor.copy(statement) as copy:
        for batch in batches:
            text = io.BytesIO()
            write_csv(batch, text, WriteOptions(include_header=False))
            copy.write(text.getvalue())
