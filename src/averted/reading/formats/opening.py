"""Open a file of any format, which is known by its first bytes and not by its name."""

import re
from pathlib import Path

import duckdb

from averted.reading.database import file_literal, identifier, literal
from averted.reading.formats.decoding import as_utf8
from averted.reading.formats.delimited import DELIMITERS, open_delimited
from averted.reading.formats.packing import packing_of
from averted.reading.source import Source, unreadable
from averted.study.errors import shown
from averted.study.spelling import tidy

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_PARQUET_MARK = b"PAR1"


def open_file(source: Source, path: Path) -> None:
    """Set the source's header and rows."""
    try:
        with path.open("rb") as file:
            mark = file.read(4)
    except OSError as error:
        raise unreadable(source.name, error) from None
    packing = packing_of(path, mark)
    if source.header:
        # A query's rows are all text by now, and the source knows what they were.
        source.unit, names, typed = "row", source.header, source.typed_columns
        source.understood.append(f"the database in {source.settings.database}")
        open_parquet(source, path)
        source.header, source.typed_columns = list(map(tidy, names)), typed
    elif mark == _PARQUET_MARK:
        source.unit = "row"
        source.understood.append("Parquet")
        open_parquet(source, path)
    elif mark in _WORKBOOK_MARKS and not packing:
        from averted.reading.formats.workbook import sheet_as_csv

        source.unit = "row"
        header = open_delimited(source, *sheet_as_csv(source, path), delimiters=",")
        source.understood.append(f"header in row {header.first_line}")
    else:
        text, line_count = as_utf8(source, path, packing)
        header = open_delimited(source, text, line_count, delimiters="".join(DELIMITERS))
        source.understood.append(f"separated by {DELIMITERS[header.delimiter]}")
        source.understood.append(f"header on line {header.first_line}")


def open_parquet(source: Source, path: Path) -> None:
    scan = f"read_parquet({file_literal(path)}, hive_partitioning = false)"
    try:
        columns = source.database.rows(f"describe from {scan}")
    except duckdb.Error as error:
        raise unreadable(source.name, error) from None
    values = [identifier(name) for name, *_ in columns]
    for index, (name, kind, *_) in enumerate(columns):
        if kind == "TIMESTAMP WITH TIME ZONE":
            zone = _stored_zone(source, path, name)
            values[index] = _local_time(values[index], zone)
            source.understood.append(f"{shown(name)} counts on its day in the zone {zone}")
    cells = [f"{value}::varchar as c{index}" for index, value in enumerate(values)]
    source.header = [tidy(name) for name, *_ in columns]
    source.typed_columns = {index for index, row in enumerate(columns) if row[1] != "VARCHAR"}
    source.rows = (
        f"select row_number() over () as line, false as is_short, {', '.join(cells)} from {scan}"
    )


def refuse_damaged_rows(source: Source) -> None:
    """After an error: raise StudyError if merely scanning the whole file fails too."""
    try:
        source.database.rows(f"select max(hash(columns(*))) from ({source.rows})")
    except (duckdb.OutOfMemoryException, duckdb.InterruptException):
        return
    except duckdb.Error as error:
        raise unreadable(source.name, error) from None


def _stored_zone(source: Source, path: Path, column: str) -> str:
    """Parquet holds instants in UTC. pandas, R and polars note their own zone beside them."""
    import pyarrow.parquet

    try:
        with path.open("rb") as file:
            fields = pyarrow.parquet.read_schema(file)
    except (pyarrow.ArrowException, OSError) as error:
        raise unreadable(source.name, error) from None
    zones = {field.name: getattr(field.type, "tz", None) for field in fields}
    return zones.get(column) or "UTC"


def _local_time(instant: str, zone: str) -> str:
    if re.fullmatch(r"[-+]\d\d:\d\d", zone):
        return f"(timezone('UTC', {instant}) {zone[0]} interval '{zone[1:]}')"
    return f"timezone({literal(zone)}, {instant})"
