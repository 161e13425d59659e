"""Read one file, from its bytes to typed rows, and record how it was understood."""

from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from averted.reading.cells import gather_cells
from averted.reading.contacts import add_contacts, unfold_square
from averted.reading.formats.opening import open_file, refuse_damaged_rows
from averted.reading.guards import dose_columns, hidden_columns, stacked_totals
from averted.reading.layout import Layout, find_layout
from averted.reading.overrides import add_overrides, check_override_columns
from averted.reading.population_parts import find_parts
from averted.reading.records import add_records
from averted.reading.selection import add_constants, apply_where
from averted.reading.snapshots import keep_latest_totals
from averted.reading.source import Source
from averted.reading.sql_escape import apply_sql
from averted.reading.tables import TABLES
from averted.study.inputs import DOSE, DOSES

_MOST_COLUMNS_SHOWN = 12


@dataclass
class ReadFile:
    source: Source
    layout: Layout = field(default_factory=Layout)
    rows_read: int = 0
    # Our names for the values that the file supplied; none if it has a fault.
    values: list[str] = field(default_factory=list)


def read_file(source: Source, path: Path) -> ReadFile:
    file = ReadFile(source)
    with source.faults.caught(source.spec.name, source.name):
        try:
            _read(file, path)
        except duckdb.Error:
            if source.rows:
                refuse_damaged_rows(source)
            raise
    settings = source.settings
    understood = "; ".join(source.understood) or "not read"
    row = (
        source.spec.name,
        source.name,
        file.layout.is_line_list,
        settings.cumulative,
        settings.cumulative or settings.corrections,
        settings.per_people,
        settings.window_days,
        settings.split_ages,
        file.rows_read,
        f"{understood[0].upper()}{understood[1:]}.",
    )
    source.database.insert("files", TABLES["files"], [row])
    return file


def _read(file: ReadFile, path: Path) -> None:
    source = file.source
    open_file(source, path)
    apply_where(source)
    if source.settings.sql:
        apply_sql(source, source.settings.sql)
    if source.spec.kind == "matrix":
        unfold_square(source)
    add_constants(source)
    layout = file.layout = find_layout(source)
    if source.spec.kind == "seed":
        check_override_columns(source, layout)
        file.rows_read = gather_cells(source, layout)
        add_overrides(source, layout)
        return
    _record_columns(source, layout)
    if layout.missing:
        return
    if source.spec.kind == "matrix":
        file.rows_read = gather_cells(source, layout)
        add_contacts(source, layout)
        return
    source.understood.append(_describe(source, layout))
    if DOSE in source.spec.labels:
        dose_columns.refuse_unread_levels(source, layout)
    if source.spec.kind == "population":
        layout.parts = find_parts(source, layout)
    if source.settings.cumulative:
        keep_latest_totals(source, layout)
    is_presumed_line_list = layout.is_line_list and source.settings.line_list is None
    if is_presumed_line_list:
        hidden_columns.refuse_unnamed_count(source, layout)
    file.rows_read = gather_cells(source, layout)
    if is_presumed_line_list and file.rows_read:
        hidden_columns.refuse_regular_rows(source, layout)
        hidden_columns.refuse_stratified_rows(source, layout)
    if not layout.is_line_list:
        hidden_columns.refuse_spilled_numbers(source, layout)
        stacked_totals.check_added_rows(source, layout)
        stacked_totals.check_added_columns(source, layout)
    file.values = add_records(source, layout)


def _describe(source: Source, layout: Layout) -> str:
    if layout.is_line_list:
        return "a line list, one person a row"
    settings = source.settings
    kind = "counts" if source.spec.kind == "counts" else "values"
    if settings.cumulative:
        kind = "running totals"
    elif (settings.window_days or 1) > 1:
        kind = f"sums of {settings.window_days} days"
    if settings.per_people:
        kind += f" per {settings.per_people:,} people"
    if layout.wide:
        return f"{kind} in one column for each {' and '.join(layout.wide_labels)}"
    return f"{kind} in one row for each age"


def _record_columns(source: Source, layout: Layout) -> None:
    names = {"date": "month"} if "month" in source.spec.labels else {}
    found: dict[str, str | None] = {
        names.get(ours, ours): source.header[index]
        for ours, index in (layout.labels | layout.values).items()
    }
    if layout.wide:
        wide = [source.header[index] for index in layout.wide]
        if len(wide) > _MOST_COLUMNS_SHOWN:
            wide = [f"{len(wide):,} columns, {wide[0]} to {wide[-1]}"]
        found |= dict.fromkeys((*layout.wide_labels, source.spec.values[0]), ", ".join(wide))
    if DOSE in found and source.spec.values[0] in found:
        found[DOSES] = found.pop(source.spec.values[0])
    found |= dict.fromkeys(layout.missing)
    header = ", ".join(source.header[: source.width])[:2000]
    source.database.insert(
        "columns",
        TABLES["columns"],
        [(source.spec.name, source.name, ours, theirs, header) for ours, theirs in found.items()],
    )
