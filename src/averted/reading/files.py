"""Read one file, from its bytes to typed rows."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from averted.reading.cells import gather_cells
from averted.reading.contacts import add_contacts, unfold_square
from averted.reading.formats.opening import open_file, refuse_damaged_rows
from averted.reading.guards import dose_columns, hidden_columns, stacked_totals
from averted.reading.guards.added_rows import Divider, check_added_rows
from averted.reading.layout import Layout, find_layout, week_columns
from averted.reading.overrides import add_overrides, check_override_columns
from averted.reading.population_parts import sex_columns
from averted.reading.records import add_records
from averted.reading.selection import add_constants, apply_where, choose_columns
from averted.reading.snapshots import keep_latest_totals
from averted.reading.source import Source
from averted.reading.sql_escape import apply_sql
from averted.study.errors import listed
from averted.study.inputs import AT_RISK, DOSE


@dataclass
class ReadFile:
    """One file, or one stack of files."""

    source: Source
    layout: Layout = field(default_factory=Layout)
    rows_read: dict[str, int] = field(default_factory=dict)
    # Our names for the values that the file supplied; none if it has a fault.
    values: list[str] = field(default_factory=list)
    divider: Divider | None = None

    @property
    def main_count(self) -> str | None:
        """The first of its values that counts events or, in an input that has none, people."""
        spec = self.source.spec
        counts = (name for name in self.values if spec.counts_people(name) and name not in AT_RISK)
        return None if self.source.is_rate else next(counts, None)


def read_file(source: Source, path: Path) -> ReadFile:
    file = ReadFile(source)
    with reading(source):
        open_source(source, path)
        read_rows(file)
    return file


@contextmanager
def reading(source: Source) -> Iterator[None]:
    """Turns what is wrong with the source into its faults."""
    with source.faults.caught(source.spec.name, source.name):
        try:
            yield
        except duckdb.Error:
            if source.rows:
                refuse_damaged_rows(source)
            raise


def open_source(source: Source, path: Path) -> None:
    """All that must be done for each file alone. A study's `sql` sees one file at a time."""
    open_file(source, path)
    if source.settings.sql:
        apply_where(source)
        apply_sql(source, source.settings.sql)


def read_rows(file: ReadFile) -> None:
    source = file.source
    if not source.settings.sql:
        apply_where(source)
    choose_columns(source)
    if source.spec.kind == "matrix":
        unfold_square(source)
    add_constants(source)
    layout = file.layout = find_layout(source)
    if source.spec.kind == "seed":
        check_override_columns(source, layout)
        file.rows_read = gather_cells(source, layout)
        add_overrides(source, layout)
    elif layout.missing:
        return
    elif source.spec.kind == "matrix":
        file.rows_read = gather_cells(source, layout)
        hidden_columns.refuse_spilled_numbers(source, layout)
        stacked_totals.refuse_named_totals(source, layout)
        add_contacts(source, layout)
    else:
        _read_records(file)


def _read_records(file: ReadFile) -> None:
    source, layout = file.source, file.layout
    source.understood.append(_describe(source, layout))
    if DOSE in source.spec.labels:
        dose_columns.refuse_unread_levels(source, layout)
    if source.spec.kind == "population":
        layout.parts += sex_columns(source, layout)
    layout.parts += week_columns(source, layout)
    if layout.parts:
        source.understood.append(f"added up over {listed(source.header[i] for i in layout.parts)}")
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
        stacked_totals.refuse_named_totals(source, layout)
        stacked_totals.check_added_columns(source, layout)
    values = add_records(source, layout)
    if values and not layout.is_line_list:
        file.divider = check_added_rows(source, layout, values)
    file.values = values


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
        is_fraction = settings.unit == "fraction"
        kind += " as fractions" if is_fraction else f" per {settings.per_people:,} people"
    if layout.statuses:
        return f"{kind} in columns for each status"
    if layout.wide:
        return f"{kind} in one column for each {' and '.join(layout.wide_labels)}"
    counts = {*layout.values} & {*source.spec.either, *AT_RISK}
    if source.spec.either and counts == {"hospitalizations"}:
        kind = "admissions of the whole population, as there is no catchment_population,"
    return f"{kind} in one row for each age"
