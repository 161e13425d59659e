"""A mart as a table of the mirror, with types in which none of its values is cut or rounded."""

from dataclasses import dataclass
from typing import Any

import duckdb
import sqlalchemy as sa
from duckdb.sqltypes import DuckDBPyType

from averted.publishing.mirror_dialects import Dialect, Type
from averted.publishing.release import Release, quoted

_TYPES: dict[str, Type] = {
    "boolean": sa.Boolean(),
    **dict.fromkeys(("tinyint", "smallint", "integer"), sa.Integer()),
    "bigint": sa.BigInteger(),
    **dict.fromkeys(("float", "double"), sa.Double()),
    "date": sa.Date(),
}
# Unbounded text cannot be indexed on MariaDB or SQL Server, nor even compared on Oracle. So text
# gets the shortest of these lengths that holds it. Columns of whole sentences are unbounded.
_LENGTHS = (255, 1000)
_SENTENCES = ("description", "detail", "message", "source")
# MariaDB allows a row 65,535 bytes, and reserves four for each character.
_CHARACTERS_IN_A_ROW = 12_000


@dataclass(frozen=True)
class Mart:
    table: sa.Table
    rows: duckdb.DuckDBPyRelation
    count: int
    # Each text column's longest value in bytes, which is never less than its length in characters.
    longest: dict[str, int]
    # The columns whose infinite or undefined numbers are copied as null.
    nulled: list[str]
    # By column, and None for the table's. The table itself has those that the database can hold.
    descriptions: dict[str | None, str]


def read_marts(
    release: Release, connection: duckdb.DuckDBPyConnection, dialect: Dialect
) -> dict[str, Mart]:
    # A database with no type for a time with a zone gets it in UTC, wherever averted runs.
    connection.execute("set timezone = 'UTC'")
    described = release.descriptions()
    return {
        name: _mart(
            name,
            connection.sql(f"from marts.{quoted(name)}"),
            {each.column: each.text for each in described if each.table == name and each.text},
            dialect,
        )
        for name in release.tables
    }


def _mart(
    name: str, rows: duckdb.DuckDBPyRelation, descriptions: dict[str | None, str], dialect: Dialect
) -> Mart:
    types = {c: _type(kind, dialect) for c, kind in zip(rows.columns, rows.types, strict=True)}
    texts = [column for column, kind in types.items() if kind is None]
    floats = [c for c, kind in types.items() if isinstance(kind, sa.Float)]
    floats *= not dialect.holds_infinity
    measures = [f"coalesce(max(strlen({quoted(column)}::varchar)), 0)" for column in texts]
    measures += [f"bool_or(not isfinite({quoted(column)}))" for column in floats]
    [(count, *found)] = rows.aggregate(", ".join(["count(*)", *measures])).fetchall()
    measured = dict(zip([*texts, *floats], found, strict=True))
    nulled = [column for column in floats if measured[column]]

    room = _CHARACTERS_IN_A_ROW
    for column in texts:
        length = None if column in _SENTENCES else _length_for(measured[column])
        room -= length or 0
        types[column] = dialect.text(length if room >= 0 else None)

    comments = {
        column: text
        for column, text in descriptions.items()
        if dialect.can_hold_comment(text, of_table=column is None)
    }
    table = sa.Table(
        name,
        sa.MetaData(dialect.schema),
        *(sa.Column(column, kind, comment=comments.get(column)) for column, kind in types.items()),
        comment=comments.get(None),
        **dialect.table_options(),
    )
    casts = dict.fromkeys(texts, "{0}::varchar") | dict.fromkeys(
        nulled, "if(isfinite({0}), {0}, null)"
    )
    cells = (f"{casts.get(c, '{0}').format(quoted(c))} as {quoted(c)}" for c in types)
    longest = {column: measured[column] for column in texts}
    return Mart(table, rows.select(", ".join(cells)), count, longest, nulled, descriptions)


def _type(kind: DuckDBPyType, dialect: Dialect) -> Type | None:
    """The mirror's type, or None for text. A list or any other type is copied as text too."""
    if kind.id == "decimal":
        digits: dict[str, Any] = dict(kind.children)
        return dialect.decimal(digits["precision"], digits["scale"])
    if kind.id in ("timestamp", "timestamp with time zone"):
        return dialect.timestamp(has_zone=kind.id != "timestamp")
    return _TYPES.get(kind.id)


def _length_for(longest: int) -> int | None:
    return next((length for length in _LENGTHS if longest <= length), None)


def widened(present: Type, wanted: Type, longest: int, dialect: Dialect) -> Type | None:
    """The type that a column needs to keep its values and take a mart's; None if it has one."""
    if isinstance(present, sa.String):
        is_short = present.length is not None and present.length < longest
        return wanted if is_short else None
    if isinstance(present, sa.Date):
        return wanted if isinstance(wanted, sa.DateTime) else None
    if (has := _digits(present)) is None:
        return None
    if isinstance(wanted, sa.Float):
        return wanted
    if isinstance(wanted, sa.Integer) and isinstance(present, sa.Integer):
        is_narrow = isinstance(wanted, sa.BigInteger) and not isinstance(present, sa.BigInteger)
        return wanted if is_narrow else None
    if not isinstance(wanted, sa.Numeric):
        return None
    if (needs := _digits(wanted)) is None:
        return wanted
    whole, scale = map(max, has, needs)
    return None if (whole, scale) == has else dialect.decimal(whole + scale, scale)


def renewed(wanted: Type, longest_there: int, dialect: Dialect) -> Type:
    """Today's type for an outdated column, with room for the values that it has now too."""
    if isinstance(wanted, sa.String) and (wanted.length or longest_there) < longest_there:
        return dialect.text(_length_for(longest_there))
    return wanted


def _digits(kind: Type) -> tuple[int, int] | None:
    """The digits before and after the point, for a type that has a fixed number of them."""
    if isinstance(kind, sa.Integer):
        return 19 if isinstance(kind, sa.BigInteger) else 10, 0
    if isinstance(kind, sa.Numeric) and not isinstance(kind, sa.Float) and kind.precision:
        return kind.precision - (kind.scale or 0), kind.scale or 0
    return None
