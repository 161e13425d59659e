"""Beside the headline: the total effect, and what the outcomes averted were worth."""

from itertools import groupby

from averted.presentation import cells, rounding
from averted.presentation.cells import BLANK, Cell
from averted.presentation.marts import Marts, Record
from averted.presentation.worth import DOSES, measure_name, value_rows, worth_text
from averted.report.blocks import Prose, Row, Section, Table, section


def total_effect(marts: Marts) -> Section:
    data = marts.query("""
        select outcome, age_group, is_total, is_hidden, observed, averted, averted_lower,
            averted_upper, verdict
        from shown_total_effect where region = 'All'
        order by outcome_order(outcome), is_total desc, age_min
    """)
    rows = []
    for outcome, group in groupby(data, key=lambda row: row["outcome"]):
        rows.append(Row([Cell(marts.heading(outcome))], "group"))
        for row in group:
            line = [cells.ages(row), cells.count(row), cells.estimate(row)]
            rows.append(Row([*line, cells.verdict(row["verdict"])], "total" * row["is_total"]))
    table = Table(
        "total-effect",
        "With reduced transmission, if behaviour and policy had stayed the same",
        "This adds the people who were spared because others were vaccinated. Beneath each figure "
        "is a plausible range. Without vaccines, people and governments would have acted to slow "
        "the epidemic, and the model leaves that out. Each figure is a median, so the ages need "
        "not add up to the total.",
        ["Ages", "Observed", "Averted", "Verdict"],
        rows,
        data,
    )
    return section("total-effect", "Total effect", "The total effect", table if rows else None)


def worth(marts: Marts) -> Section:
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
    text = worth_text(marts)
    blocks = (Prose(text, "lead") if text else None, table) if rows else ()
    return section("worth", "Worth", "What it was worth", *blocks)


def _line(row: Record) -> list[Cell]:
    name = Cell(rounding.heading(row["_label"]), f"ages {row['age_group']}", "name")
    amount = cells.estimate(row, "amount")
    verdict = cells.verdict(row["verdict"])
    if row["outcome"] == DOSES:
        amount, verdict = amount._replace(detail=""), Cell("")
    return [name, _about(row["events"]), _about(row["value"]), amount, verdict]


def _about(value: float | None) -> Cell:
    return BLANK if value is None else Cell(rounding.about(value), kind="number")
