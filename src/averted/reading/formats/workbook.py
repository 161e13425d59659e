"""One sheet of a workbook, written out as CSV with a line for each of its rows."""

import csv
import re
import zipfile
import zlib
from datetime import date, datetime, time
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from averted.reading.formats.error_cells import column_number, error_cells
from averted.reading.formats.header import expected_names, header_score
from averted.reading.source import Source
from averted.study import limits
from averted.study.errors import listed, shown, suggestion
from averted.study.spelling import label_key

# What the zip and workbook libraries raise for a file that is not whole.
_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    ParseError,
    RuntimeError,
    ValueError,
    OSError,
)
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]{1,3})(\d+)"[^>/]*>')


def sheet_as_csv(source: Source, path: Path) -> tuple[Path, int]:
    """The CSV file and its number of lines."""
    try:
        if zipfile.is_zipfile(path):
            _check_size(source, path)
        # Opened as a stream, a workbook is known by its content and not by its name.
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            sheet = _choose_sheet(source, workbook)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        for row, column, error in error_cells(path, sheet.name):
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = error
        _fill_merged_cells(rows, sheet)
    except _DAMAGE as error:
        raise source.error(
            "unreadable_file",
            None,
            f"it cannot be opened as a workbook ({error}). "
            "Remove its password, or save it again as .xlsx or CSV.",
        ) from None
    copy = source.database.scratch / "sheet.csv"
    # The time says which of a day's running totals is the latest. A study's sql expects none.
    text = _text_with_time if source.settings.cumulative and not source.settings.sql else _text
    with copy.open("w", encoding="utf-8", newline="") as output:
        csv.writer(output, lineterminator="\n").writerows(map(text, row) for row in rows)
    source.understood.append(f"workbook, sheet {shown(sheet.name)}")
    return copy, len(rows)


def _check_size(source: Source, path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            raise source.error(
                "limit",
                None,
                f"it unpacks to more than the limit of {limits.UNPACKED_WORKBOOK_BYTES:,} bytes. "
                "Save the sheet as CSV.",
            )
        for name in archive.namelist():
            if "worksheets/" in name and name.endswith(".xml"):
                _check_extent(source, archive, name)


def _check_extent(source: Source, archive: zipfile.ZipFile, name: str) -> None:
    """A sheet is held as a full rectangle, so one far cell could take all the memory there is."""
    columns: set[bytes] = set()
    height = 0
    with archive.open(name) as part:
        tail = b""
        while chunk := part.read(1 << 22):
            cells = _FILLED_CELL.findall(tail + chunk)
            columns.update(column for column, _ in cells)
            height = max(height, int(cells[-1][1]) if cells else 0)
            tail = chunk[-200:]
    last = max(columns, key=lambda letters: (len(letters), letters), default=b"")
    if column_number(last.decode()) * height > limits.WORKBOOK_CELLS:
        raise source.error(
            "limit",
            None,
            f"a sheet reaches to cell {last.decode()}{height}, past the limit of "
            f"{limits.WORKBOOK_CELLS:,} cells. Clear stray cells, or save the sheet as CSV.",
        )


def _choose_sheet(source: Source, workbook: CalamineWorkbook) -> CalamineSheet:
    sheets = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = [each.name for each in sheets]
    if (wanted := source.settings.sheet) is not None:
        for name in names:
            if label_key(name) == label_key(wanted):
                return workbook.get_sheet_by_name(name)
        cause = f"it has no sheet {shown(wanted)}. {suggestion(wanted, names)}"
        raise source.error("sheet", None, cause)
    # A hidden sheet is often an old copy, and is read only where `sheet` names it.
    names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible] or names
    if hidden := [each.name for each in sheets if each.name not in names]:
        source.understood.append(f"hidden sheets passed over: {listed(hidden)}")
    if len(names) > 1:
        expected = expected_names(source)
        known = {name: _known_names(workbook.get_sheet_by_name(name), expected) for name in names}
        # A sheet of notes names a column or so; two sheets that each name several are both data.
        least = min(2, max(known.values()))
        tables = [name for name in names if known[name] >= least]
        names = [name for name in tables if label_key(name) == source.spec.name] or tables
    if len(names) != 1:
        remedy = source.remedy("Keep one", "sheet")
        raise source.error(
            "sheet", None, f"the data could be in the sheets {listed(names)}. {remedy}"
        )
    return workbook.get_sheet_by_name(names[0])


def _known_names(sheet: CalamineSheet, expected: set[str]) -> int:
    top = sheet.to_python(nrows=limits.TITLE_LINES + 1)
    return max(
        (header_score([_text(cell) for cell in row], expected)[0] for row in top), default=-1
    )


def _fill_merged_cells(rows: list[list[Any]], sheet: CalamineSheet) -> None:
    """A date or region merged down several rows belongs to each; a merged number counts once."""
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or []:
        is_one_column = left == right and top < len(rows) and left < len(rows[top])
        if is_one_column and isinstance(rows[top][left], str | date):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]


def _text_with_time(cell: object) -> str:
    return str(cell) if isinstance(cell, datetime) and cell.time() != time.min else _text(cell)


def _text(cell: object) -> str:
    if isinstance(cell, datetime):
        return cell.date().isoformat()
    if isinstance(cell, float):
        # A fourth decimal keeps 1.234 from looking like a number with a thousands separator.
        return str(int(cell)) if cell.is_integer() else re.sub(r"(\.\d{3})$", r"\g<1>0", repr(cell))
    return " ".join(str(cell).split())
