"""The mirror: a release's marts as tables of another database, replaced in one transaction.

Rows are deleted and inserted, and no table is dropped, so grants and views on them survive and
readers are never blocked.
"""

import io
from typing import Any

import duckdb
import sqlalchemy as sa
from sqlalchemy.schema import CreateSchema, SetColumnComment, SetTableComment

from averted.publishing.release import Release, quoted

# It lists the tables that are ours, each with the run that it holds.
REGISTER = "_averted_mirror"

_ROWS_AT_ONCE = 50_000
_TYPES: dict[str, sa.types.TypeEngine[Any]] = {
    "boolean": sa.Boolean(),
    **dict.fromkeys(("tinyint", "smallint", "integer"), sa.Integer()),
    "bigint": sa.BigInteger(),
    **dict.fromkeys(("float", "double"), sa.Double()),
    "decimal": sa.Numeric(),
    "date": sa.Date(),
    "timestamp": sa.DateTime(),
    "timestamp with time zone": sa.DateTime(timezone=True),
}


class StrangerError(Exception):
    """The schema has a table with a mart's name that is not ours."""


def copy_release(release: Release, engine: sa.Engine, schema: str | None) -> dict[str, Any] | None:
    """Gives the row of run_info that was replaced, if any. None if the release is there already."""
    run_id = release.manifest.run_id
    with engine.begin() as connection, release.connect() as marts:
        register = _open_register(connection, schema)
        held = {row.table_name: row.run_id for row in connection.execute(register.select())}
        inspector = sa.inspect(connection)
        present = {*inspector.get_table_names(schema), *inspector.get_view_names(schema)}
        if strangers := sorted(present.intersection(release.tables) - set(held)):
            raise StrangerError(", ".join(strangers))
        if all(held.get(table) == run_id and table in present for table in release.tables):
            return None
        earlier = _run_info(connection, schema) if "run_info" in present else {}
        # Writing these rows first makes a second run on the same mirror wait for this one.
        connection.execute(register.update().values(run_id=run_id))
        # A mart that has gone keeps its table, on which a user's view may rest.
        for name in sorted(present & set(held)):
            connection.execute(sa.table(name, schema=schema).delete())
        described = {(each.table, each.column): each.text for each in release.descriptions()}
        for name in release.tables:
            rows = marts.sql(f"from marts.{quoted(name)}")
            table = _table(name, schema, rows, described)
            if name in present:
                _bring_up_to_date(connection, table)
            else:
                table.create(connection)
            if name not in held:
                connection.execute(register.insert().values(table_name=name, run_id=run_id))
            _insert(connection, table, rows)
    return earlier


def _run_info(connection: sa.Connection, schema: str | None) -> dict[str, Any]:
    # Every column, since someone may have put their own table in the place of ours.
    rows = sa.select(sa.text("*")).select_from(sa.table("run_info", schema=schema)).limit(1)
    return dict(connection.execute(rows).mappings().first() or {})


def _open_register(connection: sa.Connection, schema: str | None) -> sa.Table:
    if connection.dialect.name == "sqlite":
        # Its driver would begin only at the first row, and commit each new table at once.
        connection.exec_driver_sql("begin immediate")
    elif connection.dialect.name == "postgresql":
        connection.exec_driver_sql("set local lock_timeout = '5min'")
    if schema and not sa.inspect(connection).has_schema(schema):
        connection.execute(CreateSchema(schema))
    register = sa.Table(
        REGISTER,
        sa.MetaData(schema),
        sa.Column("table_name", sa.String(255), primary_key=True, comment="A table of averted's."),
        sa.Column("run_id", sa.String(255), comment="The run whose rows it holds."),
        comment="The tables that averted has made here. It changes no other.",
    )
    register.create(connection, checkfirst=True)
    return register


def _table(
    name: str,
    schema: str | None,
    rows: duckdb.DuckDBPyRelation,
    described: dict[tuple[str, str | None], str],
) -> sa.Table:
    columns = (
        sa.Column(column, _TYPES.get(kind.id, sa.Text()), comment=described.get((name, column)))
        for column, kind in zip(rows.columns, rows.types, strict=True)
    )
    return sa.Table(name, sa.MetaData(schema), *columns, comment=described.get((name, None)))


def _bring_up_to_date(connection: sa.Connection, table: sa.Table) -> None:
    dialect = connection.dialect
    names = dialect.identifier_preparer
    present = {
        each["name"] for each in sa.inspect(connection).get_columns(table.name, table.schema)
    }
    if not present & set(table.columns.keys()):
        raise StrangerError(table.name)  # Someone has put their own in the place of ours.
    for column in table.columns:
        if column.name not in present:
            added = f"{names.format_column(column)} {column.type.compile(dialect)}"
            connection.exec_driver_sql(f"alter table {names.format_table(table)} add {added}")
        if column.comment and dialect.supports_comments:
            connection.execute(SetColumnComment(column))
    if table.comment and dialect.supports_comments:
        connection.execute(SetTableComment(table))


def _insert(connection: sa.Connection, table: sa.Table, rows: duckdb.DuckDBPyRelation) -> None:
    cells = (
        f"{quoted(c.name)}{'::varchar' * isinstance(c.type, sa.Text)} as {quoted(c.name)}"
        for c in table.columns
    )
    batches = rows.select(", ".join(cells)).to_arrow_reader(_ROWS_AT_ONCE)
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
