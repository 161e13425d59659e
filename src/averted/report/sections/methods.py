"""The methods paragraph, with this study's settings and only the analyses that ran."""

from datetime import timedelta

from averted.presentation.headline import headline_rows, source
from averted.presentation.marts import Marts
from averted.presentation.naming import PAPER_MODELS
from averted.presentation.rounding import count, day, listed


def methods_text(marts: Marts) -> str:
    run = marts.run
    sentences = ["The data are simulated."] if run["is_simulated"] else []
    sentences += [*_weekly(marts), *_seasonal(marts)]
    sentences += marts.query(
        "select message from marts.run_notes where subject in ('curves', 'defaults', 'split ages') "
        "order by subject, message"
    ).column("message")
    if marts.suppresses:
        sentences.append(
            f"Observed counts above 0 and below {count(run['suppress_below'])} were suppressed, "
            "with the figures from which they could be derived."
        )
    sentences.append(f"Analyses used averted {run['averted_version']} (random seed {run['seed']}).")
    return " ".join(sentences)


def _weekly(marts: Marts) -> list[str]:
    run = marts.run
    base = marts.query("""
        select model, outcome_label(outcome) as outcome, period_end
        from marts.impact_summary as summary
        where region = 'All' and scenario = 'base' order by outcome_order(summary.outcome)
    """)
    if not base:
        return []
    groups = marts.query("""
        select age_group, is_reference from marts.observed_weekly
        where region = 'All' group by all order by min(age_min)
    """)
    eligible = listed([row["age_group"] for row in groups if not row["is_reference"]])
    reference = listed([row["age_group"] for row in groups if row["is_reference"]])
    outcomes, models = base.distinct("outcome"), base.distinct("model")
    of_paper = set(models) & set(PAPER_MODELS)
    sentences = [
        f"We estimated the {listed(outcomes)} averted by vaccination at ages {eligible} from "
        f"{day(run['vaccine_era_start'])} to {day(base.column('period_end')[0])}"
        + (", following Tan et al. (JAMA Netw Open 2022;5(4):e228526)." if of_paper else ".")
    ]
    if "primary" in models:
        last = run["vaccine_era_start"] - timedelta(days=1)
        sentences.append(
            "The primary model regressed each group's weekly cases on the logarithm of cases at "
            f"ages {reference}, who were not eligible, by quasi-Poisson regression with a log link "
            f"from {day(run['calibration_start'])} to {day(last)}, and predicted the cases "
            "expected without vaccination. Weekly differences from the observed cases, and their "
            "95% confidence limits, were floored at zero and summed. We also report the net "
            "difference, with no floor, and a 95% prediction interval that allows for correlation "
            "between weeks and between age groups."
        )
    if "alternative" in models:
        products = marts.query(
            "select product from marts.effectiveness_curves group by product having "
            "count(*) filter (doses_received = 2 and weeks_after_first_dose is null) = 0 order by 1"
        )
        named = f" of {listed(products.column('product'))}" if products else ""
        sentences.append(
            "The alternative model scaled each week's cases by the ratio of people susceptible "
            "without and with vaccination, given earlier infections and the effectiveness over "
            f"time of the doses{named}; its limits are sums of the weekly 2.5% and 97.5% quantiles "
            f"of {run['draws']:,} Monte Carlo draws."
        )
    if "dose_cohort" in models:
        sentences.append(
            "The dose-cohort model, after Meslé et al. (2021, 2024), divided each week's outcomes "
            "by one minus the population's protection: the share holding each dose, by time since "
            "it, times that dose's effectiveness. Later doses were taken from those who had waited "
            f"longest. Its limits are the 2.5% and 97.5% quantiles of {run['draws']:,} draws of "
            "the effectiveness."
        )
    if "by_status" in models:
        sentences.append(
            "The vaccination-status model, after Haas et al. (2022), applied the reference "
            "status's rates to the other statuses of the same ages and week. Its 95% limits treat "
            "the counts as Poisson, and do not allow for confounding."
        )
    if "transmission" in models:
        sentences.append(
            "For the total effect, we inferred each day's transmission in each age group from the "
            "cases, a matrix of contacts and the share of infections reported, and replayed the "
            "epidemic with no doses and no change in behaviour or policy. We give the median and a "
            f"plausible range, which holds all but a twentieth of {run['draws']:,} draws."
        )
    if of_paper and len(outcomes) > 1:
        sentences.append(
            f"Expected {listed(outcomes[1:])} are expected cases times each group's observed "
            f"monthly risk; months that ended less than {run['reporting_lag_days']} days before "
            "the last report took the last complete month's risk."
        )
    chosen: dict[str, list[str]] = {}
    for row in headline_rows(marts):
        curves = " with curves against each outcome" if row["scenario"] != "base" else ""
        chosen.setdefault(source(row) + curves, []).append(row["label"])
    sentences += [f"We report {listed(own)} by the {model}." for model, own in chosen.items()]
    if marts.value("select count(*) from marts.impact_by_phase where phase = 'from_variant'"):
        sentences.append(f"Results were split at the variant's start, {day(run['variant_start'])}.")
    if marts.value("select count(*) from marts.impact_summary where region != 'All'"):
        sentences.append(
            "Each region was analysed alone, and the whole study on the pooled counts."
        )
    others = marts.value(
        "select count(distinct scenario) from marts.scenario_runs "
        "where was_run and scenario != 'base'"
    )
    if others:
        sentences.append(f"We ran {others} sensitivity analys{'is' if others == 1 else 'es'}.")
    return sentences


def _seasonal(marts: Marts) -> list[str]:
    seasons = marts.query(
        "select season from marts.seasonal_impact group by all order by min(period_start), season"
    ).column("season")
    if not seasons:
        return []
    named = f"season {seasons[0]}" if len(seasons) == 1 else f"seasons {listed(seasons)}"
    if len(seasons) > 3:
        named = f"{len(seasons)} seasons from {seasons[0]} to {seasons[-1]}"
    return [
        f"For the {named}, we estimated the burden averted in each age group from monthly burden, "
        "monthly coverage and vaccine effectiveness, with the model of Kostova et al. (2013) as "
        "revised in method 3 of Tokars et al. (2018). It counts direct protection only. Limits are "
        f"the 2.5% and 97.5% quantiles of {marts.run['seasonal_draws']:,} Monte Carlo draws; "
        "inputs given without a standard error were held fixed."
    ]
