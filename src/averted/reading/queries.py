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
_ONLY_READING = {"postgresql": "set transaction read only", "sqlite": "pragma query_only = on"}
_NUMBER_WITH_MARK = re.compile(r"\d[.,]\d")
_IN_UTC = re.compile(r"(\d?\d:\d\d(?::[\d.]+)?) ?(?:Z|UTC|[-+]00(?::?00)?)$", re.MULTILINE)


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
                text = "\n".join(v for v in column if isinstance(v, str)) if str in kinds else ""
                # SQLite lets a column of numbers hold a word, such as NA.
                if _NUMBER_WITH_MARK.search(text):
                    typed.discard(index)
                if _has_utc_time(text) or (datetime in kinds and _has_zoned_time(column)):
                    zoned.add(index)
            file.write_table(pa.table([_texts(column) for column in columns], schema=schema))
    return frozenset(typed), frozenset(zoned)


def _has_utc_time(lines: str) -> bool:
    """Other than midnight. Text in any other zone is taken to be local."""
    return ":" in lines and any(clock[1].strip("0:.") for clock in _IN_UTC.finditer(lines))


def _has_zoned_time(values: Sequence[object]) -> bool:
    return any(isinstance(v, datetime) and v.tzinfo and v.time() != time() for v in values)


def _texts(values: Sequence[object]) -> list[str | None]:
    return [None if value is None else str(value) for value in values]
