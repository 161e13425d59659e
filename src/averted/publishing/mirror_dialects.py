"""What each kind of database needs to be a mirror: its types, its locks and its way with DDL."""

import hashlib
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import mssql, mysql, oracle
from sqlalchemy.schema import CreateColumn, DropColumnComment, DropTableComment

from averted.database_faults import Fault, fault_of

Type = sa.types.TypeEngine[Any]


class Dialect:
    """Standard SQL. Each run first writes the register's rows, whose locks make others wait."""

    # Whether DDL ends the open transaction, and cannot be undone.
    ddl_commits = False
    holds_infinity = False
    has_types = True
    _ADD, _RETYPE = "add", "alter column"

    def __init__(self, dialect: sa.Dialect, schema: str | None) -> None:
        self.dialect, self.schema = dialect, schema
        self.names = dialect.identifier_preparer

    def learn(self, connection: sa.Connection) -> None:
        """Find out, once, what the types depend on."""

    def begin(self, connection: sa.Connection, seconds: int) -> None:
        """Start a transaction that waits `seconds` for a lock, and reads nothing until its turn."""

    def take_turn(self, connection: sa.Connection, seconds: int) -> None:
        """Wait for any other run on this mirror, and keep it out until the transaction ends."""

    def text(self, length: int | None) -> Type:
        return sa.Unicode(length) if length else sa.UnicodeText()

    def decimal(self, precision: int, scale: int) -> Type:
        return sa.Numeric(precision, scale)

    def timestamp(self, has_zone: bool) -> Type:
        return sa.DateTime(timezone=has_zone)

    def table_options(self) -> dict[str, Any]:
        return {}

    def can_hold_comment(self, text: str, of_table: bool) -> bool:
        return True

    def uncomment(self, described: sa.Table | sa.Column[Any]) -> list[sa.Executable]:
        """What must come before a comment that replaces another."""
        return []

    def create(self, connection: sa.Connection, table: sa.Table) -> None:
        # Not table.create(), which also sends each comment that is no part of the statement.
        connection.execute(sa.schema.CreateTable(table))

    def add(self, column: sa.Column[Any]) -> str:
        return f"{self._ADD} {CreateColumn(column).compile(dialect=self.dialect)}"

    def retype(self, column: sa.Column[Any]) -> str:
        return f"{self._RETYPE} {CreateColumn(column).compile(dialect=self.dialect)}"

    def alter(self, table: sa.Table, clauses: Sequence[str]) -> list[str]:
        return [f"alter table {self.names.format_table(table)} {clause}" for clause in clauses]

    def unsafe_tables(self, connection: sa.Connection) -> dict[str, str]:
        """The tables that have no transactions, each with the ALTER clause that mends it."""
        return {}

    def outdated_columns(self, connection: sa.Connection) -> set[tuple[str, str]]:
        """The columns whose type, chosen by an earlier averted, refuses some values."""
        return set()

    def can_rename(self, connection: sa.Connection, absent: sa.Table) -> bool:
        return True

    def rename(self, pairs: Sequence[tuple[sa.Table, sa.Table]]) -> list[str]:
        return [
            statement
            for old, new in pairs
            for statement in self.alter(old, [f"rename to {self.names.quote(new.name)}"])
        ]

    def _lock_name(self) -> str:
        return hashlib.sha256(f"averted {self.schema}".encode()).hexdigest()[:15]


class Postgres(Dialect):
    """Every setting and lock ends with its transaction, as a pooler may then switch sessions."""

    holds_infinity = True

    def begin(self, connection: sa.Connection, seconds: int) -> None:
        # At a stricter level a run that has waited would not see what the other one did.
        connection.exec_driver_sql("set transaction isolation level read committed")
        connection.exec_driver_sql(f"set local lock_timeout = '{seconds}s'")

    def take_turn(self, connection: sa.Connection, seconds: int) -> None:
        connection.exec_driver_sql(f"select pg_advisory_xact_lock({int(self._lock_name(), 16)})")

    # Postgres can compare and index text and numeric with no length. A length would be a trap: it
    # cannot be raised once a user's view depends on the column.
    def text(self, length: int | None) -> Type:
        return sa.Text()

    def decimal(self, precision: int, scale: int) -> Type:
        return sa.Numeric()

    def create(self, connection: sa.Connection, table: sa.Table) -> None:
        super().create(connection, table)
        if not table.primary_key:
            connection.exec_driver_sql(self.alter(table, [self._IDENTIFY])[0])

    def retype(self, column: sa.Column[Any]) -> str:
        kind = column.type.compile(self.dialect)
        return f"alter column {self.names.format_column(column)} type {kind}"

    # With no primary key, Postgres needs this to delete rows from a table that is replicated.
    _IDENTIFY = "replica identity full"
    _UNIDENTIFIED = """
        select c.relname
        from pg_publication as p
        join pg_publication_tables as t using (pubname)
        join pg_namespace as n on n.nspname = t.schemaname
        join pg_class as c on c.relnamespace = n.oid and c.relname = t.tablename
        where t.schemaname = :schema and p.pubdelete and c.relreplident != 'f' and not exists (
            select from pg_index as i
            where i.indrelid = c.oid
                and (i.indisreplident or (i.indisprimary and c.relreplident = 'd'))
        )
    """

    def unsafe_tables(self, connection: sa.Connection) -> dict[str, str]:
        found = connection.scalars(sa.text(self._UNIDENTIFIED), {"schema": self.schema})
        return dict.fromkeys(found, self._IDENTIFY)


class Sqlite(Dialect):
    holds_infinity = True
    has_types = False

    def begin(self, connection: sa.Connection, seconds: int) -> None:
        connection.exec_driver_sql(f"pragma busy_timeout = {seconds * 1000}")

    def take_turn(self, connection: sa.Connection, seconds: int) -> None:
        # Its driver would begin only at the first row, and commit each new table at once.
        connection.exec_driver_sql("begin immediate")

    def text(self, length: int | None) -> Type:
        return sa.Text()


class MariaDb(Dialect):
    """MariaDB, and MySQL too."""

    ddl_commits = True
    _RETYPE = "modify"
    # For a database whose default is not Unicode. Both servers have it.
    _collation = "utf8mb4_unicode_520_ci"

    def begin(self, connection: sa.Connection, seconds: int) -> None:
        # Unless it is strict, the server cuts a value that does not fit, or writes ? for a letter.
        connection.exec_driver_sql(
            "set session autocommit = 0, sql_safe_updates = 0, time_zone = '+00:00', "
            f"lock_wait_timeout = {seconds}, innodb_lock_wait_timeout = {seconds}, "
            "sql_mode = concat_ws(',', 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', "
            "nullif(replace(@@sql_mode, 'EMPTY_STRING_IS_NULL', 'STRICT_ALL_TABLES'), ''))"
        )

    def learn(self, connection: sa.Connection) -> None:
        own = "select default_collation_name from information_schema.schemata where schema_name"
        default = connection.scalar(
            sa.text(f"select coalesce(({own} = :schema), @@collation_server)"),
            {"schema": self.schema},
        )
        # Use the default collation, or joins to the user's own tables would be refused.
        if default.startswith("utf8mb4"):
            self._collation = default

    def take_turn(self, connection: sa.Connection, seconds: int) -> None:
        # A lock of the connection, not of the transaction, which any DDL would end.
        if not connection.scalar(sa.select(sa.func.get_lock(self._lock_name(), seconds))):
            raise TimeoutError("another run is still copying to it")

    def text(self, length: int | None) -> Type:
        options: dict[str, Any] = {"charset": "utf8mb4", "collation": self._collation}
        return mysql.VARCHAR(length, **options) if length else mysql.LONGTEXT(**options)

    def timestamp(self, has_zone: bool) -> Type:
        return mysql.DATETIME(fsp=6)

    def table_options(self) -> dict[str, Any]:
        return {f"{self.dialect.name}_engine": "InnoDB"}

    def can_hold_comment(self, text: str, of_table: bool) -> bool:
        return len(text) <= (2048 if of_table else 1024) and max(text) <= "\uffff"

    def alter(self, table: sa.Table, clauses: Sequence[str]) -> list[str]:
        # One statement for all clauses, since each statement rewrites the whole table.
        return super().alter(table, [", ".join(clauses)])

    def unsafe_tables(self, connection: sa.Connection) -> dict[str, str]:
        without_transactions = sa.text("""
            select t.table_name from information_schema.tables as t
            join information_schema.engines as e on e.engine = t.engine
            where t.table_schema = :schema and e.transactions = 'NO'
        """)
        found = connection.scalars(without_transactions, {"schema": self.schema})
        return dict.fromkeys(found, "engine = InnoDB")

    def outdated_columns(self, connection: sa.Connection) -> set[tuple[str, str]]:
        outdated = sa.text("""
            select table_name, column_name from information_schema.columns
            where table_schema = :schema
                and (character_set_name != 'utf8mb4' or column_type in ('text', 'datetime'))
        """)
        return {(row[0], row[1]) for row in connection.execute(outdated, {"schema": self.schema})}

    def can_rename(self, connection: sa.Connection, absent: sa.Table) -> bool:
        # Try it on a table that does not exist: the server checks the account's rights first.
        try:
            connection.exec_driver_sql(self.rename([(absent, absent)])[0])
        except sa.exc.DBAPIError as error:
            if fault_of(error) is Fault.UNAVAILABLE:
                raise
            return fault_of(error) is not Fault.RIGHTS
        return True

    def rename(self, pairs: Sequence[tuple[sa.Table, sa.Table]]) -> list[str]:
        # One statement, so that they all appear at once.
        moves = (" to ".join(map(self.names.format_table, pair)) for pair in pairs)
        return [f"rename table {', '.join(moves)}"]


class SqlServer(Dialect):
    def text(self, length: int | None) -> Type:
        return sa.NVARCHAR(length)

    def timestamp(self, has_zone: bool) -> Type:
        return (mssql.DATETIMEOFFSET if has_zone else mssql.DATETIME2)()

    def uncomment(self, described: sa.Table | sa.Column[Any]) -> list[sa.Executable]:
        if isinstance(described, sa.Table):
            return [DropTableComment(described)]
        return [DropColumnComment(described)]


class Oracle(Dialect):
    ddl_commits = True
    _RETYPE = "modify"

    def text(self, length: int | None) -> Type:
        return sa.NVARCHAR(length) if length else oracle.NCLOB()

    def timestamp(self, has_zone: bool) -> Type:
        return sa.TIMESTAMP(timezone=has_zone)


def dialect_for(dialect: sa.Dialect, schema: str | None) -> Dialect:
    kinds: dict[str, type[Dialect]] = {
        "postgresql": Postgres,
        "sqlite": Sqlite,
        **dict.fromkeys(("mariadb", "mysql"), MariaDb),
        "mssql": SqlServer,
        "oracle": Oracle,
    }
    return kinds.get(dialect.name, Dialect)(dialect, schema)
