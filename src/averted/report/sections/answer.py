"""The answer: a few sentences, then a card for each outcome."""

from itertools import groupby

from averted.presentation import cells, rounding
from averted.presentation.headline import answer_text, headline_rows, reasons, source
from averted.presentation.marts import Marts, Record
from averted.presentation.naming import MODEL_LABELS, NET_MODELS
from averted.presentation.worth import total_effect_text
from averted.report.blocks import Card, Cards, Prose, Reading, Section, section
from averted.report.sections.lead import seasonal_lead, weekly_lead

_EXPLANATIONS = {
    "primary": "The primary model compares each age group with one that was not eligible. Its "
    "published interval counts no week as negative and is not a true 95% interval; the net figure "
    "has no such floor. Both hold some indirect protection, while the other models measure the "
    "direct effect.",
    "alternative": "The alternative model works from first doses and vaccine effectiveness.",
    "dose_cohort": "The dose-cohort model works from every dose and its waning effectiveness.",
    "by_status": "The vaccination-status model compares the vaccinated with the unvaccinated.",
}


def answer(marts: Marts) -> Section:
    """A database from before the headline is answered by each of its models."""
    chosen = headline_rows(marts)
    blocks = _headline(marts, chosen) if chosen else _each_model(marts, is_answer=True)
    return section(
        "answer", "Answer", "What vaccination averted", *blocks or seasonal_answer(marts)
    )


def cross_check(marts: Marts) -> Section:
    blocks = _each_model(marts, is_answer=False) if headline_rows(marts) else []
    has_several = any(
        len(card.readings) > 1 for b in blocks if isinstance(b, Cards) for card in b.cards
    )
    return section(
        "models", "Models", "Each model, as a cross-check", *blocks if has_several else ()
    )


def _headline(marts: Marts, rows: list[Record]) -> list[Prose | Cards]:
    cards = [
        Card(
            row["outcome"],
            marts.heading(row["outcome"]),
            row["age_group"],
            [
                Reading(
                    "headline", rounding.heading(source(row)), cells.estimate(row), row["verdict"]
                )
            ],
            _observed(row),
        )
        for row in rows
    ]
    caption = " ".join(["The 95% interval is beneath each figure.", *reasons(rows)])
    beside = [Prose(text)] if (text := total_effect_text(marts)) else []
    return [Prose(answer_text(rows), "lead"), Cards("headline", cards, caption), *beside]


def _each_model(marts: Marts, is_answer: bool) -> list[Prose | Cards]:
    totals = list(
        marts.query("""
            select *, outcome_label(outcome) as label from shown_summary
            where region = 'All' and scenario = 'base' and is_total
            order by outcome_order(outcome), model_order(model)
        """)
    )
    if not totals:
        return []
    net = {
        row["outcome"]: row
        for row in marts.query(
            "select *, outcome_label(outcome) as label from shown_net "
            "where region = 'All' and is_total"
        )
    }
    cards = []
    for outcome, group in groupby(totals, key=lambda row: row["outcome"]):
        rows = list(group)
        readings = []
        for row in rows:
            label = MODEL_LABELS[row["model"]]
            readings.append(Reading(row["model"], label, cells.estimate(row), row["verdict"]))
            if row["model"] in NET_MODELS and row["averted"] is not None and outcome in net:
                figure, verdict = cells.estimate(net[outcome]), net[outcome]["verdict"]
                readings.append(Reading("net", f"{label}, net", figure, verdict))
        cards.append(
            Card(
                outcome, marts.heading(outcome), rows[0]["age_group"], readings, _observed(rows[0])
            )
        )
    models = {row["model"] for row in totals}
    caption = " ".join(text for model, text in _EXPLANATIONS.items() if model in models)
    lead = [Prose(weekly_lead(marts, totals, net), "lead")] if is_answer else []
    return [*lead, Cards("each-model", cards, caption)]


def seasonal_answer(marts: Marts) -> list[Prose | Cards]:
    """The latest season, by the method to report."""
    rows = list(
        marts.query("""
            select *, outcome_label(outcome) as label from shown_seasons
            where region = 'All' and method = 'tokars_3' and is_total
            qualify dense_rank() over (order by period_start desc, season desc) = 1
            order by outcome_order(outcome)
        """)
    )
    if not rows:
        return []
    lengths = marts.query("""
        select month_count from shown_seasons where region = 'All'
        group by season, month_count order by min(period_start) desc, season desc
    """).column("month_count")
    text = seasonal_lead(rows, lengths[1] if len(lengths) > 1 else None)
    cards = [
        Card(
            row["outcome"],
            marts.heading(row["outcome"]),
            row["age_group"],
            [
                Reading(
                    "tokars_3", f"Season {row['season_title']}", cells.estimate(row), row["verdict"]
                )
            ],
            _observed(row, is_estimated=True),
        )
        for row in rows
    ]
    caption = (
        "Method 3 of Tokars et al. 2018, with 95% intervals. It counts direct protection only, "
        "and is only as good as the burden, coverage and effectiveness that the study supplies."
    )
    caption += f" {rows[0]['reason']}" if rows[0]["verdict"] not in ("ok", None) else ""
    return [Prose(text, "lead"), Cards("seasonal-headline", cards, caption)]


def _observed(row: Record, is_estimated: bool = False) -> str:
    if row["observed"] is None:
        return "The observed count is hidden" if row["is_hidden"] else ""
    if is_estimated:
        return f"{rounding.about(row['observed'])} occurred"
    return f"{rounding.count(row['observed'])} observed"
