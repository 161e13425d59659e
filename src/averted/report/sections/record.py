"""The record of the run: what was left out or warned of, what made it, and how to describe it."""

from averted.presentation import cells, rounding
from averted.presentation.blocks import Facts, Prose, Row, Section, Table, section
from averted.presentation.cells import Cell
from averted.presentation.findings import distinct_notes, some_regions
from averted.presentation.marts import Marts
from averted.presentation.naming import MODELS, model_name
from averted.report.sections.methods import methods_text

_MOST_NOTES = 20


def record(marts: Marts) -> Section:
    return section(
        "record",
        "Notes and methods",
        "Notes and methods",
        _exclusions(marts),
        _notes(marts),
        _provenance(marts),
        Prose(methods_text(marts), "quotable"),
    )


def _exclusions(marts: Marts) -> Table | None:
    data = marts.query("from shown_exclusions order by input, reason")
    if not data:
        return None
    rows = [
        Row(
            [
                Cell(row["input"], kind="name"),
                Cell(row["reason"]),
                cells.count(row, "row_count"),
                cells.count(row, "amount"),
            ]
        )
        for row in data
    ]
    caption = "The amount is the cases, doses or people in those rows."
    head = ["Input", "Reason", "Rows", "Amount"]
    return Table("exclusions", "Read, and not used", caption, head, rows, data)


def _notes(marts: Marts) -> Table | None:
    data = marts.query("""
        select distinct region, subject, message from shown_notes
        order by region != 'All', subject, region, message
    """)
    if not data:
        return None
    rows = []
    for subject, message, regions in distinct_notes(marts).rows:
        where = "" if regions == ["All"] else some_regions(regions)
        rows.append(Row([Cell(subject, where), Cell(message, kind="phrase")]))
    further = len(rows) - _MOST_NOTES
    caption = f"The download has {further:,} more." if further > 0 else ""
    head = ["Subject", "Note"]
    return Table("notes", "Warnings, and what was skipped", caption, head, rows[:_MOST_NOTES], data)


def _provenance(marts: Marts) -> Facts:
    run = marts.run
    passed, checked = marts.query(
        "select count(*) filter (where passed), count(*) from marts.data_quality"
    ).rows[0]
    draws = [
        f"{run[setting]:,} ({model_name(model)})"
        for model in marts.models
        if (setting := MODELS[model]["draws_setting"])
    ]
    facts = {
        "Data through": rounding.day(run["data_through"]) if run["data_through"] else "",
        "Built": f"{rounding.day(run['built_at'])}, {run['built_at']:%H:%M} UTC",
        "Input checks": f"{passed} of {checked} held",
        "Version": f"averted {run['averted_version']}",
        "Draws": ", ".join(draws),
        "Seed": str(run["seed"]),
        "Run": run["run_id"],
        "Hash of the inputs": run["input_hash"],
    }
    return Facts("This run", {name: value for name, value in facts.items() if value})
