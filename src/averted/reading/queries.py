"""An input from a database: its rows as text in a Parquet file, read as any other file is."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import datetime, time
from pathlib import Path
from typing import Any

import duckdb

from averted.addresses import Address, AddressError
from averted.study.errors import StudyError, UnreachableError
from averted.study.file_settings import FileSettings

_CELLS_AT_ONCE = 250_000
_FETCHED_AT_ONCE = 10_000
# The rows of each batch in which a zone is looked for.
_SAMPLE = 1_000
_ONLY_READING = {"postgresql": "set transaction read only", "sqlite": "pragma query_only = on"}
_NUMBER_WITH_MARK = re.compile(r"\d[.,]\d")
_IN_UTC = re.compile(r"(\d?\d:\d\d(?::[\d.]+)?) ?(?:Z|UTC|[-+]00(?::?00)?)$")


@dataclass(frozen=True)
class Supplied:
    """Rows that stand for an input's files: their name in messages, and a Parquet file of them."""

    name: str
    path: Path
    # A query's own column names, which may repeat, and the columns with no number spelled as text.
    header: tuple[str, ...] = ()
    typed_columns: frozenset[int] = frozenset()
    # Those whose times have a zone and are not midnight there, so that their day may be another.
    zoned_columns: frozenset[int] = frozenset()


def fetch_query(folder: Path, name: str, settings: FileSettings, path: Path) -> Supplied:
    place = f"the query for {name}"
    try:
        address = Address(str(settings.database), folder)
        with _result(address, str(settings.query), place) as (header, rows):
            typed, zoned = _write(rows, len(header), path)
    except AddressError as error:
        raise StudyError(f"study.yml: files: {name}: database: {error}.", "database") from None
    return Supplied(place, path, tuple(header), typed, zoned)


@contextmanager
def _result(address: Address, query: str, place: str) -> Iterator[tuple[list[str], Any]]:
    """The columns' names, and a cursor. Nothing is committed, and most kinds can only read."""
    from sqlalchemy.exc import OperationalError, SQLAlchemyError

    if address.file and not address.file.is_file():
        raise AddressError(
            f"{address.variable} names {address.file}, which is no file. Give its whole path, or "
            "that from the study's folder"
        )
    is_connected = False
    try:
        with ExitStack() as stack:
            if address.kind == "duckdb":
                # DuckDB needs no dialect: its own client is here already.
                config: dict[str, Any] = {"autoinstall_known_extensions": False}
                duck = stack.enter_context(duckdb.connect(str(address.file), True, config))
                is_connected = True
                if [each.type.name for each in duck.extract_statements(query)] != ["SELECT"]:
                    raise duckdb.InvalidInputException("it is not one select")
                yield [column[0] for column in duck.execute(query).description], duck
                return
            connection = stack.enter_context(address.engine().connect())
            if address.kind == "sqlite":
                connection.exec_driver_sql("pragma schema_version")  # It opens the file only now.
            is_connected = True
            if only_reading := _ONLY_READING.get(address.kind):
                connection.exec_driver_sql(only_reading)
            options = {"no_parameters": True, "yield_per": _FETCHED_AT_ONCE, "stream_results": True}
            result = connection.exec_driver_sql(query, execution_options=options)
            yield list(result.keys()), result
    except (SQLAlchemyError, duckdb.Error) as error:
        cause = address.cause(error)
        if not is_connected:
            remedy = address.remedy
        elif isinstance(error, OperationalError) and address.file is None:
            remedy = "Check that the database is running, and that it allows a query this long"
        else:
            remedy = "Correct `query` in study.yml, or the account's right to its tables"
            raise StudyError(f"{place} failed: {cause}. {remedy}.", "query") from None
        raise UnreachableError(
            f"{place}: the database in {address.variable} cannot be read: {cause}. {remedy}.",
            "database",
        ) from None


def _write(cursor: Any, width: int, path: Path) -> tuple[frozenset[int], frozenset[int]]:
    import pyarrow as pa
    import pyarrow.parquet

    schema = pa.schema([(f"c{index}", pa.string()) for index in range(width)])
    typed, zoned = set(range(width)), set[int]()
    with pyarrow.parquet.ParquetWriter(path, schema) as file:
        while rows := cursor.fetchmany(max(_CELLS_AT_ONCE // width, 1)):
            columns = list(zip(*rows, strict=True))
            for index, column in enumerate(columns):
                kinds = set(map(type, column))
                # SQLite lets a column of numbers hold a word, such as NA.
                if str in kinds and index in typed and _has_spelled_number(column):
                    typed.remove(index)
                if kinds & {str, datetime} and any(map(_may_be_another_day, column[:_SAMPLE])):
                    zoned.add(index)
            file.write_table(pa.table([_texts(column) for column in columns], schema=schema))
    return frozenset(typed), frozenset(zoned)


def _has_spelled_number(values: Sequence[object]) -> bool:
    return bool(_NUMBER_WITH_MARK.search(" ".join(v for v in values if isinstance(v, str))))


def _may_be_another_day(value: object) -> bool:
    """A time is shown in the connection's zone, while text in any zone but UTC is local."""
    if isinstance(value, datetime):
        return value.tzinfo is not None and value.time() != time()
    clock = _IN_UTC.search(value) if isinstance(value, str) else None
    return bool(clock and clock[1].strip("0:."))


def _texts(values: Sequence[object]) -> list[str | None]:
    return [None if value is None else str(value) for value in values]
