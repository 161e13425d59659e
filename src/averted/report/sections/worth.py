"""What the outcomes averted were worth, by measure and outcome."""

from dataclasses import replace
from itertools import groupby

from averted.presentation import cells, rounding
from averted.presentation.blocks import Row, Section, Table
from averted.presentation.cells import BLANK, Cell
from averted.presentation.marts import Marts, Record
from averted.presentation.worth import DOSES, measure_name, value_rows, worth


def worth_in_full(marts: Marts) -> Section:
    data = value_rows(marts)
    rows = []
    for measure, group in groupby(data, key=lambda row: row["measure"]):
        own = list(group)
        rows.append(Row([Cell(rounding.heading(measure_name(measure)))], "group"))
        rows += [Row(_line(row)) for row in own]
        if len(own) > 1 and all(row["amount"] is not None for row in own):
            has_cost = any(row["outcome"] == DOSES for row in own)
            name = Cell("Saved less the cost" if has_cost else "Together", kind="name")
            together = _about(sum(row["amount"] for row in own))
            rows.append(Row([name, BLANK, BLANK, together, Cell("")], "total"))
    caption = (
        "The headline's figures times the study's own values, which the 95% intervals take as "
        "exact. Those who die of a disease have, on average, fewer years left than a life table "
        "gives."
    )
    head = ["Outcome", "Averted, or given", "Value of one", "Amount", "Verdict"]
    table = Table("worth", "By measure and outcome", caption, head, rows, data)
    in_words = worth(marts)
    return replace(in_words, blocks=[*in_words.blocks, table] if rows else [])


def _line(row: Record) -> list[Cell]:
    name = Cell(rounding.heading(row["_label"]), f"ages {row['age_group']}", "name")
    amount = cells.estimate(row, "amount")
    verdict = cells.verdict(row["verdict"])
    if row["outcome"] == DOSES:
        amount, verdict = amount._replace(detail=""), Cell("")
    return [name, _about(row["events"]), _about(row["value"]), amount, verdict]


def _about(value: float | None) -> Cell:
    return BLANK if value is None else Cell(rounding.about(value), kind="number")
