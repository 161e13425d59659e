"""Regions: ranked against each other, and any one of them in detail."""

from averted.presentation import cells
from averted.presentation.cells import BLANK, Cell
from averted.presentation.marts import Marts, Record
from averted.presentation.naming import MODEL_LABELS, NET_MODELS
from averted.report.blocks import (
    Block,
    Choice,
    Figure,
    Picker,
    Prose,
    Row,
    Section,
    Table,
    choice,
    section,
)
from averted.report.charts.series import observed_and_expected
from averted.report.panels import with_points
from averted.report.sections.course import (
    counterfactuals,
    expected_columns,
    fewest_weeks,
    gaps_note,
    milestones,
)
from averted.report.sections.ranking import seasonal_ranking, weekly_ranking

# What the regions may add to the page, in rows. Past these, detail is left to the marts.
MOST_WEEKLY_ROWS = 150_000
MOST_TABLE_ROWS = 20_000


def regions(marts: Marts) -> Section:
    names = marts.query("""
        select region from marts.impact_summary where region != 'All'
        union select region from marts.seasonal_impact where region != 'All'
        order by region
    """)
    blocks: list[Block | None] = []
    if names:
        menu = choice(names, "region")
        blocks = [
            weekly_ranking(marts),
            seasonal_ranking(marts),
            Picker("One region in detail", menu),
            *_estimates(marts, menu),
            *_weeks(marts, menu),
            _concerns(marts, menu),
            *_seasons(marts, menu),
        ]
    return section("regions", "Regions", "Regions", *blocks)


def _left_out(what: str, mart: str) -> Prose:
    return Prose(f"To keep this file small, it leaves out {what}. They are in marts.{mart}.")


def _estimates(marts: Marts, menu: Choice) -> list[Block]:
    models = marts.query(
        "select model from shown_summary group by model order by model_order(model)"
    ).column("model")
    size = marts.value("""
        select count(distinct (region, outcome, age_group)) from marts.impact_summary
        where region != 'All' and scenario = 'base'
    """)
    if not size:
        return []
    by_age = size <= MOST_TABLE_ROWS
    columns = ", ".join(
        f"max(summary.{source}) filter (where model = '{model}') as {model}_{source}"
        for model in models
        for source in ("averted", "averted_lower", "averted_upper", "verdict")
    )
    data = marts.query(
        f"""
        select region, outcome, age_group, summary.is_total, summary.is_hidden,
            max(observed) as observed, max(mean_coverage_pct) as mean_coverage_pct, {columns},
            max(net.averted) as net_averted, max(net.averted_lower) as net_averted_lower,
            max(net.averted_upper) as net_averted_upper
        from shown_summary as summary
        left join shown_net as net using (region, outcome, age_group, is_total)
        where region != 'All' and scenario = 'base' and (summary.is_total or {by_age})
        group by region, outcome, age_group, summary.is_total, summary.is_hidden
        order by region, outcome_order(outcome), summary.is_total desc, min(summary.age_min)
        """
    )
    rows = []
    for row in data:
        if row["is_total"]:
            rows.append(Row([Cell(marts.heading(row["outcome"]))], "group", row["region"]))
        line = [cells.ages(row), cells.count(row), cells.percentage(row, "mean_coverage_pct")]
        line += [cell for model in models for cell in _model_cells(row, model)]
        rows.append(Row(line, "total" if row["is_total"] else "", row["region"]))
    head = ["Ages", "Observed", "Mean coverage"]
    for model in models:
        head += [
            f"Averted, {model.replace('_', ' ')}",
            *(["Net averted"] if model in NET_MODELS else []),
            "Verdict",
        ]
    caption = "Each region has its own fit, so the regions do not add up to the whole study."
    table = Table("region-estimates", "Estimates", caption, head, rows, data, menu)
    return [table] if by_age else [table, _left_out("each region's age groups", "impact_summary")]


def _model_cells(row: Record, model: str) -> list[Cell]:
    net = [cells.estimate(row, "net_averted")] if model in NET_MODELS else []
    return [cells.estimate(row, f"{model}_averted"), *net, cells.verdict(row[f"{model}_verdict"])]


def _weeks(marts: Marts, menu: Choice) -> list[Block | None]:
    sizes = marts.query("""
        select count(distinct (region, week_start)), count(distinct outcome)
        from marts.impact_weekly where region != 'All' and is_total
    """)
    weeks, outcomes = sizes.rows[0]
    if weeks > MOST_WEEKLY_ROWS:
        return [_left_out("the regions' weekly figures", "impact_weekly")]
    every_outcome = weeks * outcomes <= MOST_WEEKLY_ROWS
    data = marts.query(
        f"""
        select region, outcome, age_group, week_start, max(observed) as observed,
            {expected_columns(list(MODEL_LABELS), digits=1)},
            outcome_heading(outcome) || ', ages ' || age_group as _panel
        from shown_weekly
        where region != 'All'
        group by region, outcome, age_group, week_start
        qualify {every_outcome} or outcome_order(outcome) = min(outcome_order(outcome)) over ()
        order by region, outcome_order(outcome), week_start
        """
    )
    if not data.has("observed"):
        return []
    figure = Figure(
        "region-weeks",
        "Observed, and expected without vaccination",
        "From the start of the vaccine era. A model that is not estimable here has no line."
        + gaps_note(marts),
        observed_and_expected(counterfactuals(data), milestones(marts, with_era=False)),
        data,
        (menu,),
    )
    drawn = with_points(marts, figure, ["observed"], fewest_weeks(marts))
    if every_outcome:
        return [drawn]
    return [drawn, _left_out("the regions' weekly severe outcomes", "impact_weekly")]


def _concerns(marts: Marts, menu: Choice) -> Table | None:
    """For each check that is not ok, the finding of its worst age group."""
    data = marts.query("""
        with ranked as (
            select *, (list_position(['unreliable', 'caution'], verdict), age_min, age_group)
                as place
            from shown_diagnostics where region != 'All' and verdict != 'ok'
        )
        select region, diagnostic, arg_min(verdict, place) as verdict,
            string_agg(age_group, ', ' order by age_min, age_group) as age_groups,
            'Ages ' || arg_min(age_group, place) || ': ' || arg_min(message, place) as message
        from ranked group by all order by region, verdict desc, diagnostic
    """)
    if not data:
        return None
    rows = [
        Row(
            [
                cells.verdict(row["verdict"]),
                Cell(row["message"], _several(row["age_groups"]), "phrase"),
            ],
            option=row["region"],
        )
        for row in data
    ]
    head = ["Verdict", "Worst finding"]
    return Table(
        "region-diagnostics", "Diagnostics that raise a concern", "", head, rows, data, menu
    )


def _several(ages: str) -> str:
    return f"It concerns ages {ages}." if ", " in ages else ""


def _seasons(marts: Marts, menu: Choice) -> list[Block]:
    everything = "from shown_seasons where region != 'All' and method = 'tokars_3'"
    size, seasons = marts.query(f"select count(*), count(distinct season) {everything}").rows[0]
    if not size:
        return []
    kept = max(1, min(seasons, MOST_TABLE_ROWS * 2 * seasons // size))
    data = marts.query(
        f"""
        with latest as (
            select season {everything}
            group by all order by min(period_start) desc, season limit {kept}
        )
        select region, season, months, outcome, age_group, is_hidden, coverage_pct, observed,
            columns('^(averted|reduction)')
        {everything} and season in (from latest)
        order by region, period_start desc, season, outcome_order(outcome)
        """
    )
    outcomes = data.distinct("outcome")
    found: dict[tuple[str, str], dict[str, Record]] = {}
    for row in data:
        found.setdefault((row["region"], row["season"]), {})[row["outcome"]] = row
    rows = []
    for (region, _), by_outcome in found.items():
        first = next(iter(by_outcome.values()))
        line = [
            cells.season(first),
            cells.percentage(first, "coverage_pct"),
        ]
        line += [cells.estimate(by_outcome[o]) if o in by_outcome else BLANK for o in outcomes]
        rows.append(Row(line, option=region))
    head = ["Season", "Coverage", *(f"{marts.heading(o)} averted" for o in outcomes)]
    table = Table("region-seasons", "Seasonal estimates", "", head, rows, data, menu)
    if kept == seasons:
        return [table]
    return [table, _left_out(f"the regions' seasons before the latest {kept}", "seasonal_impact")]
