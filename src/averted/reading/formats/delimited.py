"""Delimited text as rows of text cells, each with its true line number."""

import csv
import re
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

import duckdb

from averted.reading.database import file_literal, literal
from averted.reading.formats.header import expected_names, header_score, joined_header
from averted.reading.source import Source
from averted.study import limits
from averted.study.errors import shown
from averted.study.spelling import tidy

DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}

# A header with wrapped cells takes several lines.
_HEADER_LINES = 20
_NUMBER_OR_DATE = re.compile(r"[-+]?\d[\d.,/: -]*")


@dataclass(frozen=True)
class Header:
    delimiter: str
    cells: list[str]
    first_line: int
    last_line: int
    has_space_after_delimiter: bool


def open_delimited(source: Source, path: Path, line_count: int, delimiters: str) -> Header:
    """Set the source's header and rows from a UTF-8 file."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.LINE_BYTES))
    header = _find_header(source, path, delimiters)
    source.header = [tidy(cell) for cell in header.cells]
    source.delimiter = header.delimiter
    cells = [f"c{index}" for index in range(len(header.cells))]
    scan = _scan(path, header.delimiter, cells, header.last_line)
    if not header.has_space_after_delimiter and _has_rows(
        source, scan, line_count - header.last_line
    ):
        line = f"row_number() over () + {header.last_line}"
        source.rows = f"select {line} as line, false as is_short, * from {scan}"
    else:
        scan = _scan(_regular_copy(source, path, header), ",", ["line", "is_short", *cells], 0)
        typed = "line::bigint as line, is_short is not null as is_short"
        source.rows = f"select * replace ({typed}) from {scan}"
    return header


def _find_header(source: Source, path: Path, delimiters: str) -> Header:
    with path.open(encoding="utf-8-sig") as file:
        lines = list(islice(file, limits.TITLE_LINES + _HEADER_LINES))
    expected = expected_names(source)
    best: Header | None = None
    best_score = (0, 0)
    # Each line is tried afresh, because a title may open a quote that it never closes.
    for index, line in enumerate(lines[: limits.TITLE_LINES + 1]):
        if not re.search(r"[^\W\d_]{2}", line) and best:
            continue
        for delimiter in _possible_delimiters(line, delimiters):
            following = lines[index : index + _HEADER_LINES]
            reader = csv.reader(following, delimiter=delimiter, skipinitialspace=True)
            try:
                cells = next(reader)
            except csv.Error:
                continue
            # A square matrix's corner is often blank, which must not count against its header.
            corner = (
                ["age"] if source.spec.kind == "matrix" and any(cells[2:]) and not cells[0] else []
            )
            score = header_score([*corner, *cells[: limits.COLUMNS]], expected)
            # Width alone must not prefer a row of data to the header above it.
            is_wider = score[1] > best_score[1] and (best_score[0] == 0 or best_score[1] == 1)
            is_inside = best and index < best.last_line and best.first_line < best.last_line
            is_cleaner = is_inside and score >= best_score and reader.line_num == 1
            if score[0] > best_score[0] or (score[0] == best_score[0] and is_wider) or is_cleaner:
                is_spaced = line.count(f"{delimiter} ") >= max(len(cells) - 1, 1)
                best = Header(delimiter, cells, index + 1, index + reader.line_num, is_spaced)
                best_score = score
    if best is None:
        raise source.error("empty_file", None, "it is empty. Supply a header and rows of data.")
    if len(best.cells) > limits.COLUMNS:
        cause = f"it has more than the limit of {limits.COLUMNS:,} columns. Remove unused ones."
        raise source.error("limit", best.first_line, cause)
    if lines[best.first_line - 1].lstrip().startswith(("<!", "<html", "<?xml", "{", "[{")):
        cause = "it is a web page, XML or JSON, not a table. Download or save it as CSV."
        raise source.error("unreadable_file", None, cause)
    return _with_second_row(source, best, lines)


def _possible_delimiters(line: str, delimiters: str) -> list[str]:
    found = [each for each in delimiters if each in line]
    # In a line of numbers alone, such as 8,5;4,0, commas beside another delimiter are decimal.
    if len(found) > 1 and not re.search(r"[^\W\d_eE]", line):
        return [each for each in found if each != ","]
    return found or [delimiters[0]]


def _with_second_row(source: Source, header: Header, lines: list[str]) -> Header:
    def cells(line: int) -> list[str]:
        try:
            text = lines[line - 1 : line] if line else []
            return next(csv.reader(text, delimiter=header.delimiter, skipinitialspace=True), [])
        except csv.Error:
            return []

    above, below = header.first_line - 1, header.last_line + 1
    if joined := joined_header(source, cells(above), header.cells, header.cells):
        header = replace(header, cells=joined, first_line=above)
    elif joined := joined_header(source, header.cells, cells(below), header.cells):
        header = replace(header, cells=joined, last_line=below)
    if joined:
        source.understood.append("a header of two rows, whose names are joined")
    return header


def _scan(path: Path, delimiter: str, columns: list[str], skip: int) -> str:
    types = ", ".join(f"{name}: 'varchar'" for name in columns)
    return (
        f"read_csv({file_literal(path)}, columns = {{{types}}}, delim = {literal(delimiter)}, "
        f"""skip = {skip}, quote = '"', escape = '"', header = false, auto_detect = false, """
        f"compression = 'none', hive_partitioning = false, strict_mode = true, "
        f"max_line_size = {4 * limits.LINE_BYTES}, buffer_size = {8 * limits.LINE_BYTES})"
    )


def _has_rows(source: Source, scan: str, expected: int) -> bool:
    """Whether each line is one whole row, so that DuckDB can read the file as it is."""
    try:
        return bool(source.database.value(f"select count(*) from {scan}") == expected)
    except duckdb.Error:
        return False


def _regular_copy(source: Source, path: Path, header: Header) -> Path:
    """Rewrite a file that has empty lines, notes, wrapped cells or uneven rows."""
    copy = source.database.scratch / "regular.csv"
    width = len(header.cells)
    with (
        path.open(encoding="utf-8-sig") as file,
        copy.open("w", encoding="utf-8", newline="") as out,
    ):
        reader = csv.reader(
            islice(file, header.last_line, None),
            delimiter=header.delimiter,
            skipinitialspace=header.has_space_after_delimiter,
        )
        write = csv.writer(out, lineterminator="\n").writerow
        line = header.last_line + 1
        try:
            for cells in reader:
                next_line = header.last_line + reader.line_num + 1
                if next_line > line + 1:
                    _check_quotes(source, header, line, cells)
                if len(cells) == width:
                    write((line, "", *cells))
                elif cells:
                    write((line, *_fitted(source, header, line, cells)))
                line = next_line
        except csv.Error:
            cause = 'a quote (") opens here and is never closed. Close or remove it.'
            raise source.error("open_quote", line, cause) from None
    return copy


def _check_quotes(source: Source, header: Header, line: int, cells: list[str]) -> None:
    """A stray quote swallows the rows after it, which then look like one wrapped cell."""
    for cell in cells:
        for swallowed in cell.split("\n")[1:]:
            parts = swallowed.split(header.delimiter)
            is_row = len(parts) >= len(header.cells) - len(cells) + 1 and len(parts) > 1
            if is_row and any(_NUMBER_OR_DATE.fullmatch(part) for part in parts):
                cause = 'a quote (") opens here and takes in the rows below. Close or remove it.'
                raise source.error("open_quote", line, cause)


def _fitted(source: Source, header: Header, line: int, cells: list[str]) -> list[str]:
    """`is_short` and the cells of a row whose width is not the header's."""
    width = len(header.cells)
    if len(cells) > width and not "".join(cells[width:]).strip():
        return ["", *cells[:width]]
    text = header.delimiter.join(cells)
    # A note below the table falls apart at its commas, which a space follows, unlike a row's.
    is_spaced = not header.has_space_after_delimiter and all(c[:1] == " " for c in cells[1:])
    has_number = any(cell.strip()[:1].isdigit() for cell in cells)
    if " " in cells[0].strip() and (is_spaced or (len(cells) > width and not has_number)):
        cells = [text]
    if len(cells) > width:
        raise source.error(
            "uneven_row",
            line,
            f"{shown(text)} has {len(cells)} cells, but the header has {width}. Put quotes around "
            f"values that hold {DELIMITERS[header.delimiter]}, such as 1,234, or mend the row.",
        )
    named_width = max(index for index, name in enumerate(header.cells, 1) if name.strip())
    return ["short" if len(cells) < named_width else "", *cells, *[""] * (width - len(cells))]
