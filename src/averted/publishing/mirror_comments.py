"""The marts' descriptions as the mirror's comments. One that cannot be set stops nothing."""

from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa
from sqlalchemy.schema import SetColumnComment, SetTableComment

from averted.publishing.mirror_alterations import Skipped
from averted.publishing.mirror_dialects import Dialect
from averted.publishing.mirror_register import SHORT_WAIT, Mirror
from averted.publishing.mirror_types import Mart


def describe(mirror: Mirror, marts: Mapping[str, Mart], skipped: Skipped) -> None:
    if not mirror.connection.dialect.supports_comments:
        return
    failures: dict[str, Exception] = {
        name: ValueError("one is too long for this database, or has a letter that it lacks")
        for name, mart in marts.items()
        if mart.descriptions != _comments(mart.table)
    }
    wanted = {table.name: table for table in (mirror.register, *(m.table for m in marts.values()))}
    try:
        with mirror.transaction(in_turn=False):
            present = _reflected(mirror, list(wanted))
        for name in (
            name for name in wanted if commenting(present[name], wanted[name], mirror.dialect)
        ):
            try:
                with mirror.transaction(SHORT_WAIT):
                    table = _reflected(mirror, [name])[name]
                    for statement in commenting(table, wanted[name], mirror.dialect):
                        mirror.connection.execute(statement)
            except sa.exc.DBAPIError as error:
                if error.connection_invalidated:
                    raise
                failures[name] = error
    except (sa.exc.SQLAlchemyError, TimeoutError) as error:
        failures = dict.fromkeys(wanted, error)
    if failures:
        skipped("the descriptions", list(failures), next(iter(failures.values())))


def commenting(present: sa.Table, wanted: sa.Table, dialect: Dialect) -> list[sa.Executable]:
    """The statements for the comments that differ, which are also set on `present`.

    On MariaDB such a statement restates the column's definition, so it must use the present one.
    """
    statements: list[sa.Executable] = []
    for column, text in _comments(wanted).items():
        described: sa.Table | sa.Column[Any] = present if column is None else present.c[column]
        if (described.comment or "").strip() != text.strip():
            statements += dialect.uncomment(described) if described.comment else []
            described.comment = text
            statements.append(
                SetTableComment(present)
                if isinstance(described, sa.Table)
                else SetColumnComment(described)
            )
    return statements


def _comments(table: sa.Table) -> dict[str | None, str]:
    comments = {None: table.comment} | {column.name: column.comment for column in table.columns}
    return {name: text for name, text in comments.items() if text}


def _reflected(mirror: Mirror, names: list[str]) -> dict[str, sa.Table]:
    found = sa.MetaData(mirror.schema)
    found.reflect(mirror.connection, views=True, only=names, resolve_fks=False)
    return {table.name: table for table in found.tables.values()}
