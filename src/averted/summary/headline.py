"""The headline figures of a build for the whole study, and what a reader must know about them."""

from itertools import groupby

from duckdb import DuckDBPyConnection

from averted.presentation import cells, rounding
from averted.presentation.headline import answer_text, headline_rows, reasons, source
from averted.presentation.marts import Marts, Record
from averted.presentation.naming import NET_MODELS, diagnostic_wording, model_name
from averted.presentation.worth import total_effect_text, worth_text
from averted.summary.blocks import Block, Bullets, Heading, Paragraph, Table, first_few

SIMULATED = "The data are simulated: no figure here describes a real place."

_HEADLINE_METHOD = "tokars_3"
_MOST_NOTES = 12
_MOST_REGIONS = 5


def headline(connection: DuckDBPyConnection) -> list[Block]:
    marts = Marts(connection)
    totals = list(
        marts.query("""
            from shown_summary where region = 'All' and scenario = 'base' and is_total
            order by outcome_order(outcome), model_order(model)
        """)
    )
    return [
        Heading(f"{marts.run['study_name']}: data through {marts.run['data_through']}"),
        *([Paragraph(SIMULATED)] if marts.run["is_simulated"] else []),
        *_answer(marts),
        *_worth(marts),
        *(_weekly(marts, totals) if totals else []),
        *_by_dose(marts),
        *_by_status(marts),
        *_verdict_reasons(marts),
        *_seasonal(marts),
        *_notes(marts),
    ]


def in_one_line(cell: cells.Cell) -> str:
    """A figure, and in brackets its limits."""
    if cell == cells.BLANK:
        return ""
    text = f"{cell.text} ({cell.detail})" if cell.detail else cell.text
    return text.replace("−", "-")  # Not every terminal has the minus sign.


def _figures(row: Record) -> tuple[str, str]:
    reduction = cells.BLANK if row["is_hidden"] else cells.percentage(row, "reduction_pct")
    return in_one_line(cells.estimate(row)), in_one_line(reduction)


def _answer(marts: Marts) -> list[Block]:
    chosen = headline_rows(marts)
    if not chosen:
        return []
    rows: list[tuple[str, ...]] = []
    for title, group in groupby(chosen, lambda row: f"Ages {row['age_group']}, {source(row)}"):
        rows += [(title,), *((row["label"], *_figures(row), row["verdict"]) for row in group)]
    return [
        Paragraph(answer_text(chosen)),
        Table(("outcome", "averted (95% interval)", "reduction", "verdict"), rows),
        Bullets(reasons(chosen)),
        *([Paragraph(text)] if (text := total_effect_text(marts)) else []),
    ]


def _worth(marts: Marts) -> list[Block]:
    return [Heading("What it was worth"), Paragraph(text)] if (text := worth_text(marts)) else []


def _weekly(marts: Marts, totals: list[Record]) -> list[Block]:
    blocks: list[Block] = [Heading("Each model, as a cross-check")] if headline_rows(marts) else []
    if all(row["is_unvaccinated"] for row in totals):
        text = (
            f"Nobody aged {totals[0]['age_group']} was vaccinated in these data, so no figure of "
            "the weekly models is an effect of vaccination."
        )
        blocks.append(Paragraph(text))
    nets = marts.query("from shown_net where region = 'All' and is_total")
    net_of = {row["outcome"]: row for row in nets}
    rows: list[tuple[str, ...]] = []
    for row in totals:
        observed = f"{cells.count(row).text} observed"
        observed = "hidden, to protect small counts" if row["is_hidden"] else observed
        title = f"{marts.heading(row['outcome'])}, ages {row['age_group']}: {observed}"
        if (title,) not in rows:
            rows.append((title,))
        rows.append((row["model"], *_figures(row), row["verdict"] or ""))
        if row["model"] in NET_MODELS and (net := net_of.get(row["outcome"])):
            figure = cells.HIDDEN if row["is_hidden"] else cells.estimate(net)
            rows.append((f"{row['model']}, net", in_one_line(figure), "", net["verdict"] or ""))
    blocks.append(Table(("model", "averted (limits)", "reduction", "verdict"), rows))
    if net_of:
        explanation = (
            "The primary model is the paper's. It floors each week at zero, so its limits are no "
            "95% interval; those of its net figure are. Both hold some indirect protection, "
            "while the other models measure the direct effect."
        )
        blocks.append(Paragraph(explanation))
    return blocks


def _by_dose(marts: Marts) -> list[Block]:
    if not marts.has_rows("impact_by_dose"):
        return []
    data = marts.query("from shown_by_dose where is_total order by outcome_order(outcome), dose")
    rows: list[tuple[str, ...]] = []
    for outcome, group in groupby(data, key=lambda row: row["outcome"]):
        rows.append((marts.heading(outcome),))
        for row in group:
            figures = (in_one_line(cells.estimate(row, name)) for name in ("averted", "added"))
            rows.append((str(row["dose"]), *figures))
    table = Table(("dose", "averted among those who hold it", "added by it"), rows)
    return [Heading("By dose"), table] if len(data.distinct("dose")) > 1 else []


def _by_status(marts: Marts) -> list[Block]:
    if not marts.has_rows("impact_by_status"):
        return []
    data = marts.query("""
        from shown_by_status where is_total and not is_reference
        qualify outcome_order(outcome) = max(outcome_order(outcome)) over () order by status
    """)
    rows: list[tuple[str, ...]] = [
        (
            row["status"],
            in_one_line(cells.estimate(row)),
            in_one_line(cells.percentage(row, "effectiveness_pct")),
        )
        for row in data
    ]
    title = f"{marts.heading(data.column('outcome')[0])} by vaccination status"
    return [Heading(title), Table(("status", "averted", "effectiveness"), rows)]


def _verdict_reasons(marts: Marts) -> list[Block]:
    findings = marts.query("""
        select verdict, applies_to, list(age_group order by age_min, age_group),
            if(count(distinct message) > 1, arg_max(age_group, badness), null),
            arg_max(message, badness), arg_max(is_hidden, badness), diagnostic, outcome
        from shown_diagnostics
        where region = 'All' and verdict != 'ok'
        group by verdict, applies_to, diagnostic, outcome
        order by verdict desc, diagnostic
    """)
    found = []
    for verdict, applies_to, groups, worst, message, is_hidden, *which in findings.rows:
        if is_hidden:
            message = f"{rounding.heading(diagnostic_wording(*which)['concern'])}. {message}"
        models = model_name(applies_to)
        example = f"At worst, in {worst}: " if worst else ""
        found.append(f"{verdict}, {models}, ages {', '.join(groups)}. {example}{message}")
    return [Heading("Reasons for the verdicts"), Bullets(found)] if found else []


def _seasonal(marts: Marts) -> list[Block]:
    totals = marts.query("""
        from shown_seasons where region = 'All' and is_total
        order by min(period_start) over (partition by season), season, outcome_order(outcome)
    """)
    if not totals:
        return []
    methods = [_HEADLINE_METHOD, *sorted(set(totals.column("method")) - {_HEADLINE_METHOD})]
    rows: list[tuple[str, ...]] = []
    compared: list[tuple[str, ...]] = []
    shorter: list[str] = []
    concerns: list[str] = []
    for season, group in groupby(totals, key=lambda row: row["season"]):
        estimates = list(group)
        first = estimates[0]
        remark = ": nobody was vaccinated" if first["is_unvaccinated"] else ""
        rows.append((f"Season {season} ({first['months']}), ages {first['age_group']}{remark}",))
        rows += [
            (marts.label(row["outcome"]), *_figures(row), row["verdict"] or "")
            for row in estimates
            if row["method"] == _HEADLINE_METHOD
        ]
        main = next(row for row in estimates if row["method"] == _HEADLINE_METHOD)
        concerns += [f"{season}: {main['reason']}"] if main["verdict"] not in ("ok", None) else []
        by_method = {
            row["method"]: in_one_line(cells.estimate(row)._replace(detail=""))
            for row in estimates
            if row["outcome"] == first["outcome"]
        }
        if (title := (f"{marts.heading(first['outcome'])} averted",)) not in compared:
            compared.append(title)
        mark = "" if first["season_title"] == season else "*"
        shorter += [first["season_title"]] if mark else []
        compared.append((season + mark, *(by_method.get(method, "") for method in methods)))
    footnote = f"* Fewer months of data than another season: {', '.join(shorter)}."
    return [
        Heading(f"Seasonal model, by {_HEADLINE_METHOD}"),
        Table(("outcome", "averted (95% interval)", "reduction", "verdict"), rows),
        *([Bullets(concerns)] if concerns else []),
        Heading("The other seasonal methods beside it"),
        Table(("season", *methods), compared, right_aligned=tuple(range(1, len(methods) + 1))),
        *([Paragraph(footnote)] if shorter else []),
    ]


def _notes(marts: Marts) -> list[Block]:
    whole = marts.query(
        "select message from shown_notes where region = 'All' and subject != 'values' "
        "order by subject = 'fixed inputs', message like 'The scenario %', subject, message"
    ).rows
    notes = first_few([note for (note,) in whole], _MOST_NOTES, "{} more are in marts.run_notes.")
    regional = marts.query(
        "select subject, list(distinct region order by region) from shown_notes "
        "where region != 'All' group by subject order by subject"
    ).rows
    for subject, regions in regional:
        named = ", ".join(first_few(regions, _MOST_REGIONS, "and {} more"))
        notes.append(f"{rounding.heading(subject)}: see marts.run_notes for {named}.")
    return [Heading("Notes"), Bullets(notes)] if notes else []
