"""The main analysis in full: every outcome and age group, by each model."""

from averted.presentation import cells
from averted.presentation.blocks import Section, Table, section, under_outcomes
from averted.presentation.cells import BLANK, Cell
from averted.presentation.marts import Marts, Record
from averted.presentation.naming import MODEL_LABELS, NET_MODELS


def estimates(marts: Marts) -> Section:
    tables = (_table(marts, model) for model in MODEL_LABELS)
    return section("estimates", "By age", "The estimates, by age", *tables)


def _table(marts: Marts, model: str) -> Table | None:
    has_net = model in NET_MODELS
    left_out = "" if has_net else "net_averted, net_averted_lower, net_averted_upper"
    data = marts.query(f"""
        select * exclude (
            region, scenario, age_min, population, is_unvaccinated, net_verdict, {left_out}
        )
        from shown_summary where region = 'All' and scenario = 'base' and model = '{model}'
        order by outcome_order(outcome), is_total desc, age_min
    """)
    if not data:
        return None

    def line(row: Record) -> list[Cell]:
        return [
            cells.ages(row),
            cells.count(row),
            cells.estimate(row),
            *([cells.estimate(row, "net_averted")] if has_net else []),
            cells.percentage(row, "reduction_pct"),
            cells.percentage(row, "mean_coverage_pct"),
            cells.percentage(row, "adjusted_reduction_pct"),
            cells.estimate(row, "number_needed_to_vaccinate", absent=BLANK),
            cells.verdict(row["verdict"]),
        ]

    rows = under_outcomes(marts, data, line)
    head = [
        *("Ages", "Observed", "Averted"),
        *(["Net averted"] if has_net else []),
        *("Reduction", "Mean coverage", "Adjusted reduction", "Vaccinated per one averted"),
        "Verdict",
    ]
    caption = (
        "Intervals are beneath each figure. The reduction is averted over expected without "
        "vaccination; the adjusted reduction divides it by the mean coverage, up to 100%."
    )
    return Table(f"estimates-{model}", MODEL_LABELS[model], caption, head, rows, data)
