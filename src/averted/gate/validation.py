"""Running the suites on a study's tables. A failure becomes a row, which the SQL gate reports."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from typing import Any

import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from averted.gate.engine import failing_rows
from averted.gate.suites import STAGES, Check, load_checks

_TEXTS = [(name, pa.string()) for name in ("input", "expectation", "severity", "detail")]
RESULTS = pa.schema([*_TEXTS, ("passed", pa.bool_())])

_EXAMPLES = 3
_ROWS_AT_ONCE = 250_000
_PARTS_UNDER_WAY = 4
# The suites that belong to no data file.
_ALWAYS = {"settings": "study.yml", "parameters": "the study's parameter files"}
# The suite of each outcome that has a file of its own.
_OUTCOME_SUITE = "outcome"


@dataclass
class _Tally:
    check: Check
    rows: int = 0
    failures: list[pa.Table] = field(default_factory=list)


def validate_study(**tables: DuckDBPyRelation) -> pa.Table:
    """One row for each expectation that applies to the study."""
    named = tables["input_files"].aggregate("input, list(file order by file)")
    files = _ALWAYS | {name: _first_files(own) for name, own in named.fetchall()}
    has_error = bool(tables["input_faults"].filter("severity = 'error'").fetchall())
    outcomes = _values(tables["stg_outcomes"].filter("is_severe"), "outcome")
    checks = [
        replace(check, input=name)
        for check in load_checks()
        for name in (outcomes if check.input == _OUTCOME_SUITE else [check.input])
        if name in files
    ]

    results: list[dict[str, Any]] = []
    for stage in STAGES:
        results += run_checks([c for c in checks if c.stage == stage], tables, files)
        if has_error or any(r["severity"] == "error" and not r["passed"] for r in results):
            break
    return pa.Table.from_pylist(results, RESULTS)


def _first_files(names: list[str]) -> str:
    rest = len(names) - _EXAMPLES
    return ", ".join(names[:_EXAMPLES]) + (f" and {rest:,} more files" if rest > 0 else "")


def missing_columns(columns: DuckDBPyRelation) -> pa.Table:
    """The failures of the one expectation whose answer the reader has already."""
    missing = columns.filter("file_column is null")
    results = []
    for name in _values(missing, "input"):
        check = replace(next(c for c in load_checks() if c.table == "input_columns"), input=name)
        detail = _explain(check, _having(missing, "input", name).to_arrow_table(), {name: name})
        results.append(
            dict(zip(RESULTS.names, (name, check.name, "error", detail, False), strict=True))
        )
    return pa.Table.from_pylist(results, RESULTS)


def run_checks(
    checks: Iterable[Check], tables: Mapping[str, DuckDBPyRelation], files: Mapping[str, str]
) -> list[dict[str, Any]]:
    """DuckDB makes the next rows while the engine judges the last."""
    tallies: list[_Tally] = []
    pending: deque[tuple[list[_Tally], pa.Table, Future[list[list[int]]]]] = deque()

    def finish_oldest() -> None:
        own, part, failing = pending.popleft()
        for tally, positions in zip(own, failing.result(), strict=True):
            tally.rows += len(part)
            tally.failures += [part.take(positions)] if positions else []

    for relation, group in _on_same_rows(checks, tables):
        tallies += (own := [_Tally(check) for check in group])
        for batch in relation.to_arrow_reader(_ROWS_AT_ONCE):
            part = pa.Table.from_batches([batch])
            pending.append((own, part, failing_rows(part, group)))
            if len(pending) > _PARTS_UNDER_WAY:
                finish_oldest()
    while pending:
        finish_oldest()
    return [
        {
            "input": tally.check.input,
            "expectation": tally.check.name,
            "severity": tally.check.severity,
            "passed": not tally.failures,
            "detail": _explain(tally.check, pa.concat_tables(tally.failures), files)
            if tally.failures
            else f"Rows checked: {tally.rows:,}.",
        }
        for tally in tallies
        if tally.rows
    ]


def _on_same_rows(
    checks: Iterable[Check], tables: Mapping[str, DuckDBPyRelation]
) -> Iterator[tuple[DuckDBPyRelation, list[Check]]]:
    """The checks in groups that one pass over a table can serve."""
    groups = defaultdict(list)
    for check in checks:
        groups[check.table, check.input, check.where, check.for_each_outcome].append(check)
    for (table, input_name, where, for_each_outcome), group in groups.items():
        rows = tables[table].filter(where)
        if "input" in rows.columns:
            rows = _having(rows, "input", input_name)
        if not for_each_outcome:
            yield rows, group
            continue
        for outcome in _values(rows, "outcome"):
            named = [replace(check, name=check.name.format(outcome=outcome)) for check in group]
            yield _having(rows, "outcome", outcome), named


def _having(rows: DuckDBPyRelation, column: str, value: str) -> DuckDBPyRelation:
    return rows.filter(ColumnExpression(column) == ConstantExpression(value))


def _values(rows: DuckDBPyRelation, column: str) -> list[str]:
    return sorted(value for (value,) in rows.select(column).distinct().fetchall())


def _explain(check: Check, failures: pa.Table, files: Mapping[str, str]) -> str:
    """The first few failures, each with its place and cause, then the remedy."""
    order = [
        (column, "ascending")
        for column in ("file", "line", "region", "season", "age_group", "week_start", "month")
        if column in failures.column_names
    ]
    first = (failures.sort_by(order) if order else failures).slice(0, _EXAMPLES).to_pylist()
    examples = [
        {"file": files[check.input]} | {k: _shown(v) for k, v in row.items()} for row in first
    ]
    lines = [check.found.format_map(example) for example in examples]
    if len(failures) > _EXAMPLES:
        lines[-1] += f" There are {len(failures) - _EXAMPLES:,} more like this."
    return "\n".join([*lines, check.remedy.format_map(examples[0])])


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{round(value, 1) if abs(value) > 10 else value:,.10g}"
    return "blank" if value is None else str(value)
