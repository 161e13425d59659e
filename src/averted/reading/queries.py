"""An input from a database: its rows as text in a Parquet file, read as any other file is."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from datetime import datetime, time
from pathlib import Path
from typing import Any

import duckdb

from averted.addresses import Address, AddressError
from averted.connections import NewerFileError, connect
from averted.database_faults import Fault, fault_of
from averted.study.errors import StudyError, UnreachableError
from averted.study.file_settings import FileSettings

_CELLS_AT_ONCE = 250_000
_FETCHED_AT_ONCE = 10_000
_ONLY_READING = {
    "postgresql": "set transaction read only",
    "sqlite": "pragma query_only = on",
    # For the session, since DDL would end a transaction and then be carried out.
    **dict.fromkeys(("mariadb", "mysql"), "set session transaction read only"),
}
# MariaDB's numbers for two types. A TIMESTAMP arrives in the session's zone, without naming it.
_TIMESTAMP, _BIT = 7, 16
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


@dataclass(frozen=True)
class _Result:
    header: list[str]
    cursor: Any
    # What only a column's type tells: the times that have a zone, and the width of each of bits.
    zoned: frozenset[int] = frozenset()
    bits: dict[int, int] = field(default_factory=dict)


def fetch_query(folder: Path, name: str, settings: FileSettings, path: Path) -> Supplied:
    place = f"the query for {name}"
    try:
        address = Address(str(settings.database), folder)
        with _result(address, str(settings.query), place) as result:
            typed, zoned = _write(result, path)
    except AddressError as error:
        raise StudyError(f"study.yml: files: {name}: database: {error}.", "database") from None
    return Supplied(place, path, tuple(result.header), typed, zoned)


@contextmanager
def _result(address: Address, query: str, place: str) -> Iterator[_Result]:
    """Nothing is committed, and most kinds can only read."""
    from sqlalchemy.exc import SQLAlchemyError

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
                duck = stack.enter_context(connect(address.file, read_only=True))
                is_connected = True
                if [each.type.name for each in duck.extract_statements(query)] != ["SELECT"]:
                    raise duckdb.InvalidInputException("it is not one select")
                yield _Result([column[0] for column in duck.execute(query).description], duck)
                return
            connection = stack.enter_context(address.connect())
            if address.kind == "sqlite":
                connection.exec_driver_sql("pragma schema_version")  # It opens the file only now.
            is_connected = True
            if only_reading := _ONLY_READING.get(address.kind):
                connection.exec_driver_sql(only_reading)
            options = {"no_parameters": True, "yield_per": _FETCHED_AT_ONCE, "stream_results": True}
            result = connection.exec_driver_sql(query, execution_options=options)
            header = list(result.keys())
            columns = list(enumerate(result.cursor.description)) if address.is_mysql else []
            yield _Result(
                header,
                result,
                zoned=frozenset(index for index, column in columns if column[1] == _TIMESTAMP),
                bits={index: column[3] or 1 for index, column in columns if column[1] == _BIT},
            )
    except NewerFileError as error:
        raise AddressError(
            f"{error}. Have that version export the rows as Parquet, or write them to a file "
            "that it attaches with (storage_version 'v1.0.0')"
        ) from None
    except (SQLAlchemyError, duckdb.Error) as error:
        cause = address.cause(error)
        if not is_connected:
            remedy = address.remedy
        elif fault_of(error) is Fault.UNAVAILABLE:
            running = "Check that the database is running, and that it allows a query this long"
            remedy = address.remedy if address.file else running
        else:
            remedy = "Correct `query` in study.yml, or the account's right to its tables"
            raise StudyError(f"{place} failed: {cause}. {remedy}.", "query") from None
        raise UnreachableError(
            f"{place}: the database in {address.variable} cannot be read: {cause}. {remedy}.",
            "database",
        ) from None


def _write(result: _Result, path: Path) -> tuple[frozenset[int], frozenset[int]]:
    import pyarrow as pa
    import pyarrow.parquet

    width = len(result.header)
    schema = pa.schema([(f"c{index}", pa.string()) for index in range(width)])
    typed, zoned = set(range(width)), set[int]()
    with pyarrow.parquet.ParquetWriter(path, schema) as file:
        while rows := result.cursor.fetchmany(max(_CELLS_AT_ONCE // width, 1)):
            columns = list(zip(*rows, strict=True))
            for index, bits in result.bits.items():
                columns[index] = tuple(_number(value, bits) for value in columns[index])
            for index, column in enumerate(columns):
                kinds = set(map(type, column))
                text = "\n".join(v for v in column if isinstance(v, str)) if str in kinds else ""
                # SQLite lets a column of numbers hold a word, such as NA.
                if _NUMBER_WITH_MARK.search(text):
                    typed.discard(index)
                if _has_utc_time(text) or (
                    datetime in kinds and _has_zoned_time(column, index in result.zoned)
                ):
                    zoned.add(index)
            file.write_table(pa.table([_texts(column) for column in columns], schema=schema))
    return frozenset(typed), frozenset(zoned)


def _has_utc_time(lines: str) -> bool:
    """Other than midnight. Text in any other zone is taken to be local."""
    return ":" in lines and any(clock[1].strip("0:.") for clock in _IN_UTC.finditer(lines))


def _has_zoned_time(values: Sequence[object], is_zoned_type: bool) -> bool:
    times = (value for value in values if isinstance(value, datetime))
    return any((is_zoned_type or each.tzinfo) and each.time() != time() for each in times)


def _number(value: object, bits: int) -> object:
    """Of a BIT. After max() or the like one bit comes as a digit, whose last bit is the same."""
    return int.from_bytes(value) % 2**bits if isinstance(value, bytes) else value


def _texts(values: Sequence[object]) -> list[str | None]:
    return [None if value is None else str(value) for value in values]
