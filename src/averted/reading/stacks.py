"""An input of many files. Small ones with the same header are read as one table, a stack.

That is far quicker than reading each, and it judges them together: a day's file has too few rows to
show the order of its dates, or that its numbers are sums of a week.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from averted.reading.files import ReadFile, open_source, read_file, read_rows, reading
from averted.reading.source import LINES_PER_FILE, Faults, Source

_LARGEST_STACKED_BYTES = 2_000_000

# Reads some files afresh, given the order of day and month if other files have settled it.
_Attempt = Callable[[str | None], list[ReadFile]]


def read_files(sources: list[Source], paths: list[Path]) -> list[ReadFile]:
    """One result for each stack, and for each file that is in none."""
    if len(sources) == 1 or sources[0].spec.kind == "matrix":
        return list(map(read_file, sources, paths))
    attempts = list(_attempts(sources, paths))
    results = [attempt(None) for attempt in attempts]
    orders = {file.source.date_order for files in results for file in files} - {None}
    for place, files in enumerate(results):
        if len(orders) == 1 and files[0].source.has_undecided_dates:
            results[place] = attempts[place](*orders)
    read = sorted((file for files in results for file in files), key=lambda f: f.source.name)
    faults = sources[0].faults
    for file in read:
        faults += file.source.faults
        file.source.faults = faults
    for (table,) in sources[0].database.rows("from (show tables) where name like 'stack%'"):
        sources[0].database.run(f"drop table {table}")
    return read


def _attempts(sources: list[Source], paths: list[Path]) -> Iterator[_Attempt]:
    names = [source.name for source in sources]
    stacks: dict[object, list[Source]] = defaultdict(list)
    tables: dict[object, str] = {}
    for number, (given, path) in enumerate(zip(sources, paths, strict=True), 1):
        given.input_files = names
        if path.stat().st_size > _LARGEST_STACKED_BYTES:
            yield partial(_read_alone, given, path, number)
            continue
        source = _afresh(given)
        with reading(source):
            _open_numbered(source, path, number)
            shape = (*source.header, source.delimiter, source.unit, source.is_code_page_assumed)
            shape += (*sorted(source.typed_columns),)
            table = tables.setdefault(shape, f"stack_{len(tables)}")
            action = f"insert into {table}" if shape in stacks else f"create table {table} as"
            source.database.run(f"{action} {source.rows}")
            source.rows = f"from {table} where line // {LINES_PER_FILE} = {number}"
            stacks[shape].append(source)
        if source.faults.error_count:
            yield partial(_as_it_is, source)
    for key, stack in stacks.items():
        yield partial(_read_stack, stack, tables[key])


def _afresh(source: Source, date_order: str | None = None) -> Source:
    return replace(
        source,
        faults=Faults(source.faults if source.rows else ()),
        header=list(source.header),
        constant_columns={},
        understood=list(source.understood),
        date_order=date_order,
    )


def _open_numbered(source: Source, path: Path, number: int) -> None:
    open_source(source, path)
    line = f"line + {number * LINES_PER_FILE}"
    source.rows = f"select * replace ({line} as line) from ({source.rows})"


def _as_it_is(source: Source, date_order: str | None) -> list[ReadFile]:
    return [ReadFile(source)]


def _read_alone(given: Source, path: Path, number: int, date_order: str | None) -> list[ReadFile]:
    file = ReadFile(source := _afresh(given, date_order))
    with reading(source):
        _open_numbered(source, path, number)
        read_rows(file)
    return [file]


def _read_stack(stack: list[Source], table: str, date_order: str | None) -> list[ReadFile]:
    whole = _afresh(stack[0], date_order)
    whole.rows, whole.understood = f"from {table}", []
    whole.faults = Faults(fault for source in stack for fault in source.faults)
    whole.stacked = {source.name: source.understood for source in stack}
    together = _read_opened(whole)
    if not (whole.is_written_two_ways and stack[1:]):
        return [together]
    # Files may differ in their order of dates or their decimal mark, if each shows its own.
    alone = []
    for source in stack:
        alone.append(_read_opened(_afresh(source)))
        if alone[-1].source.faults.error_count:
            return [together]
    return alone


def _read_opened(source: Source) -> ReadFile:
    file = ReadFile(source)
    with reading(source):
        read_rows(file)
    return file
