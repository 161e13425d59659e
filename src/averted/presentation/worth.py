"""What stands beside the headline: the total effect, and what the outcomes averted were worth."""

import re

from averted.presentation import cells, rounding
from averted.presentation.marts import Data, Marts, Record

DOSES = "doses"
_DEATHS = "deaths"
_CONDITION = "With reduced transmission, if behaviour and policy had stayed the same"
# The measures that a cost is set against, and what one of each is called.
_HEALTH_UNITS = {"life ?years?|yll": "life year", "qalys?": "QALY", "dalys?": "DALY"}


def total_effect_text(marts: Marts) -> str:
    """Empty where the model did not run. A figure rated unreliable is not quoted."""
    rows = marts.query("""
        select *, outcome_label(outcome) as label from shown_total_effect
        where region = 'All' and is_total and averted is not null and not is_unvaccinated
        order by outcome_order(outcome)
    """)
    usable = [row for row in rows if row["verdict"] != "unreliable"]
    if not usable:
        return "These data give no reliable figure with reduced transmission." if rows else ""
    amounts = [
        f"{figure.text} {row['label']} (plausible range {figure.detail})"
        for row in usable
        if (figure := cells.estimate(row)).detail
    ]
    caution = " Read it with caution." if any(row["verdict"] != "ok" for row in usable) else ""
    return f"{_CONDITION}, it averted about {rounding.listed(amounts)}.{caution}" if amounts else ""


def value_rows(marts: Marts) -> Data:
    if not marts.has_rows("value_summary"):
        return Data([], [])
    return marts.query(
        "select *, outcome_label(outcome) as _label from shown_values "
        "order by lower(measure), outcome_order(outcome) nulls last"
    )


def measure_name(measure: str) -> str:
    return measure.replace("_", " ")


def worth_text(marts: Marts) -> str:
    """What was saved, what the doses cost, and that cost for each death and each life year."""
    rows = list(value_rows(marts))
    gains: dict[str, list[Record]] = {}
    for row in rows:
        if row["outcome"] != DOSES:
            gains.setdefault(row["measure"], []).append(row)
    saved = {name: sum(r["amount"] for r in own) for name, own in gains.items() if _are_usable(own)}
    sentences = []
    if saved:
        amounts = [f"{rounding.about(amount)} {measure_name(m)}" for m, amount in saved.items()]
        sentences.append(f"What was averted is worth about {rounding.listed(amounts)}.")
    if left_out := [measure_name(name) for name in gains if name not in saved]:
        sentences.append(
            f"No figure is given for {rounding.listed(left_out)}, as an estimate "
            "behind it is unreliable or hidden."
        )
    for row in rows:
        if row["outcome"] == DOSES and row["amount"]:
            cost, units = -row["amount"], _health_units(marts, saved)
            each = [f"{rounding.about(cost / count)} for each {unit}" for unit, count in units]
            sentences.append(
                f"The doses cost {rounding.about(cost)} {measure_name(row['measure'])}"
                + (f": {rounding.listed(each)}, before any saving." if each else ".")
            )
    notes = marts.query("select message from marts.run_notes where subject = 'values' order by 1")
    return " ".join([*sentences, *notes.column("message")])


def _are_usable(rows: list[Record]) -> bool:
    return all(row["amount"] is not None and row["verdict"] != "unreliable" for row in rows)


def _health_units(marts: Marts, saved: dict[str, float]) -> list[tuple[str, float]]:
    deaths = marts.query(f"""
        select averted from shown_headline
        where region = 'All' and outcome = '{_DEATHS}' and verdict != 'unreliable'
        union all
        select averted from shown_seasons semi join marts.headline using (region, season, outcome)
        where region = 'All' and outcome = '{_DEATHS}' and verdict != 'unreliable'
            and is_total and method = 'tokars_3'
    """)
    units = [("death averted", count) for count in deaths.column("averted")]
    units += [
        (unit, amount)
        for pattern, unit in _HEALTH_UNITS.items()
        for measure, amount in saved.items()
        if re.fullmatch(pattern, re.sub("[_-]", " ", measure.lower()))
    ]
    return [(unit, count) for unit, count in units if count and count >= 1]
