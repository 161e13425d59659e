"""A connection to the mirror, and the register there of the tables that are ours."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa
from sqlalchemy.engine import ObjectKind

from averted.publishing.mirror_dialects import Dialect, dialect_for

REGISTER = "_averted_mirror"

# Seconds to wait for a lock. While DDL waits, readers queue behind it, so a change that can be
# left for the next run gets the short wait.
LONG_WAIT, SHORT_WAIT = 300, 2


class StrangerError(Exception):
    """The schema has a table with a mart's name that is not ours."""


def register_table(dialect: Dialect) -> sa.Table:
    name = sa.Unicode(255).with_variant(dialect.text(255), "mysql", "mariadb", "oracle")
    return sa.Table(
        REGISTER,
        sa.MetaData(dialect.schema),
        sa.Column("table_name", name, primary_key=True, comment="A table of averted's."),
        sa.Column("run_id", name, comment="The run whose rows it holds."),
        comment="The tables that averted has made here. It changes no other.",
        **dialect.table_options(),
    )


class Mirror:
    def __init__(self, connection: sa.Connection, schema: str | None) -> None:
        self.connection, self.schema = connection, schema
        self.dialect = dialect_for(connection.dialect, schema)
        with self.transaction(in_turn=False):
            self.dialect.learn(connection)
        self.register = register_table(self.dialect)

    @contextmanager
    def transaction(self, wait: int = LONG_WAIT, in_turn: bool = True) -> Iterator[None]:
        """Another run may have changed the mirror since our last transaction, so read it again."""
        with self.connection.begin():
            self.dialect.begin(self.connection, wait)
            if in_turn:
                self.dialect.take_turn(self.connection, wait)
            yield

    def table(self, name: str) -> sa.TableClause:
        return sa.table(name, schema=self.schema)

    def count(self, name: str) -> int:
        counting = sa.select(sa.func.count()).select_from(self.table(name))
        return self.connection.execute(counting).scalar_one()

    def names(self) -> set[str]:
        """The names of every table and view in the schema."""
        inspector = sa.inspect(self.connection)
        if self.schema and not inspector.has_schema(self.schema):
            return set()
        return {*inspector.get_table_names(self.schema), *inspector.get_view_names(self.schema)}

    def columns(self, names: Collection[str]) -> dict[str, dict[str, Any]]:
        """What SQLAlchemy finds of each column, by table and column."""
        if not names:
            return {}  # SQLAlchemy would read an empty list as every table.
        found = sa.inspect(self.connection).get_multi_columns(
            self.schema, list(names), kind=ObjectKind.ANY
        )
        return {
            name: {column["name"]: column for column in columns}
            for (_, name), columns in found.items()
        }

    def held(self) -> dict[str, str | None]:
        """Each table of ours that is there, with the run whose rows it holds."""
        names = self.names()
        rows = self.connection.execute(self.register.select()).all() if REGISTER in names else []
        return {row.table_name: row.run_id for row in rows if row.table_name in names}

    def unregistered(self, marts: Collection[str]) -> list[str]:
        """The tables that have a mart's name and may yet be ours. Any other is a StrangerError.

        Where DDL commits, a failed copy by an earlier averted left its last table empty and
        without its row in the register.
        """
        names = self.names()
        found = sorted(names.intersection(marts) - set(self.held()))
        may_be_left = self.dialect.ddl_commits and REGISTER in names
        if strangers := [name for name in found if not may_be_left or self.count(name)]:
            raise StrangerError(", ".join(strangers))
        return found

    def create_register(self) -> None:
        if self.schema and not sa.inspect(self.connection).has_schema(self.schema):
            self.connection.execute(sa.schema.CreateSchema(self.schema))
        if REGISTER not in self.names():
            self.dialect.create(self.connection, self.register)

    def enter(self, names: Collection[str], run_id: str | None) -> None:
        """Record that these tables are ours and hold this run, or with None no known run."""
        if names:
            own = self.register.c.table_name.in_(list(names))
            self.connection.execute(self.register.delete().where(own))
            rows = [{"table_name": name, "run_id": run_id} for name in names]
            self.connection.execute(self.register.insert(), rows)
