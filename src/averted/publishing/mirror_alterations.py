"""Making the mirror's tables ready for a release's rows, with DDL only where something differs."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

import sqlalchemy as sa

from averted.publishing.mirror_dialects import Type
from averted.publishing.mirror_register import (
    LONG_WAIT,
    REGISTER,
    SHORT_WAIT,
    Mirror,
    StrangerError,
)
from averted.publishing.mirror_types import Mart, renewed, widened

# A callback for an optional change that failed: what it was, the tables, and the first error.
Skipped = Callable[[str, list[str], Exception], None]


class AlterError(Exception):
    """The database refuses a change without which a table cannot take its rows."""

    def __init__(self, table: str, cause: Exception) -> None:
        self.table, self.cause = table, cause


class _Change(NamedTuple):
    clause: str
    # Without it the rows could not be copied, or not exactly.
    is_needed: bool


def prepare(mirror: Mirror, marts: Mapping[str, Mart], skipped: Skipped) -> None:
    """Alter the tables to fit. Raises StrangerError, before any change, if one is not ours."""
    with mirror.transaction():
        left = mirror.unregistered(marts)
        present = mirror.columns([*left, *(name for name in mirror.held() if name in marts)])
        for name, columns in present.items():
            own = marts[name].table.columns.keys()
            # A table with none of the mart's columns is someone's own, put in the place of ours.
            if not columns.keys() & set(own) or (
                name in left and not _is_left(mirror, marts[name])
            ):
                raise StrangerError(name)
        mirror.create_register()
    with mirror.transaction():
        mirror.enter(left, None)
        planned = _changes(mirror, marts, [REGISTER, *mirror.held()])
    failures: dict[str, Exception] = {}
    for name, changes in planned.items():
        is_needed = any(change.is_needed for change in changes)
        try:
            _alter(mirror, marts, name, is_needed)
        except sa.exc.DBAPIError as error:
            if is_needed or error.connection_invalidated:
                raise AlterError(name, error) from None
            failures[name] = error
    if failures:
        skipped("the types of the columns", list(failures), next(iter(failures.values())))


def _is_left(mirror: Mirror, mart: Mart) -> bool:
    """Whether an empty table is as averted made it, with the mart's columns or its description."""
    name, description = mart.table.name, mart.table.comment
    comment = sa.inspect(mirror.connection).get_table_comment(name, mirror.schema)["text"]
    has_columns = list(mirror.columns([name])[name]) == mart.table.columns.keys()
    return has_columns or (description is not None and comment == description)


def _alter(mirror: Mirror, marts: Mapping[str, Mart], name: str, is_needed: bool) -> None:
    if is_needed and name != REGISTER:
        # Mark the table as holding no run, so that rows which the old type rounded are recopied.
        with mirror.transaction():
            mirror.enter([name], None)
    with mirror.transaction(LONG_WAIT if is_needed else SHORT_WAIT):
        if changes := _changes(mirror, marts, [name]).get(name):
            table = sa.Table(name, sa.MetaData(mirror.schema))
            for statement in mirror.dialect.alter(table, [change.clause for change in changes]):
                mirror.connection.exec_driver_sql(statement)
    if not is_needed and name != REGISTER:
        with mirror.transaction():
            mirror.enter([name], None)


def _changes(
    mirror: Mirror, marts: Mapping[str, Mart], names: Collection[str]
) -> dict[str, list[_Change]]:
    dialect = mirror.dialect
    unsafe = dialect.unsafe_tables(mirror.connection)
    outdated = dialect.outdated_columns(mirror.connection)
    changes = {name: [_Change(unsafe[name], True)] for name in names if name in unsafe}
    for name, present in mirror.columns([name for name in names if name in marts]).items():
        for column in marts[name].table.columns:
            if column.name not in present:
                change = _Change(dialect.add(column), True)
            elif dialect.has_types and (
                wider := widened(
                    present[column.name]["type"],
                    column.type,
                    marts[name].longest.get(column.name, 0),
                    dialect,
                )
            ):
                change = _Change(dialect.retype(_retyped(column, wider)), True)
            elif (name, column.name) in outdated and _is_alike(present[column.name], column):
                kind = renewed(column.type, _longest(mirror, column), dialect)
                change = _Change(dialect.retype(_retyped(column, kind)), False)
            else:
                continue
            changes.setdefault(name, []).append(change)
    return changes


def _is_alike(present: Mapping[str, Any], column: sa.Column[Any]) -> bool:
    return bool(present["type"].python_type is column.type.python_type)


def _longest(mirror: Mirror, column: sa.Column[Any]) -> int:
    return mirror.connection.scalar(sa.select(sa.func.max(sa.func.char_length(column)))) or 0


def _retyped(column: sa.Column[Any], kind: Type) -> sa.Column[Any]:
    changed = sa.Column(column.name, kind, comment=column.comment)
    sa.Table(column.table.name, sa.MetaData(column.table.schema), changed)
    return changed
