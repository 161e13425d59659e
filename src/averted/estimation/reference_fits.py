"""The primary model's regressions and predictions, for every scenario, age group and region."""

from collections.abc import Iterator
from dataclasses import fields
from itertools import groupby
from operator import itemgetter

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from averted.estimation import grids
from averted.estimation.grids import REGION_WEEK, Row
from averted.methods.regression import FEWEST_WEEKS, Fault, Fits, fit_together, fit_with_statsmodels
from averted.second_process import second_process

SCHEMA = grids.schema(
    text="scenario age_group reason",
    integers="region_index first_week_index calibration_weeks",
    doubles="intercept slope dispersion intercept_variance slope_variance covariance "
    "lowest_reference highest_reference",
)

PREDICTIONS = grids.schema(
    "scenario age_group", "region_index week_index", "predicted predicted_lower predicted_upper"
)

_REASONS = {
    Fault.NONE: None,
    Fault.FEW_REFERENCE_WEEKS: f"fewer than {FEWEST_WEEKS} calibration weeks have a reference case",
    Fault.NO_CASES: "the fit does not converge, as the group has no case in the calibration weeks",
    Fault.NO_CONVERGENCE: "the fit does not converge",
    Fault.SLOPE_NOT_POSITIVE: "its cases do not rise with the reference group's (slope <= 0)",
}


def week_index(study: Row, setting: str) -> int:
    return int((study[setting] - study["start_date"]).days // 7)


def fit_reference_models(
    study: DuckDBPyRelation,
    analyses: DuckDBPyRelation,
    series: DuckDBPyRelation,
    reference: DuckDBPyRelation,
) -> pa.Table:
    wanted = grids.rows(grids.having(analyses, model="primary", outcome="cases"))
    if not wanted:
        return SCHEMA.empty_table()
    (settings,) = grids.rows(study)
    shape = grids.extent(series, REGION_WEEK)
    cases = {
        group: grids.dense(grids.having(series, age_group=group), "cases", REGION_WEEK, shape)
        for group in {analysis["age_group"] for analysis in wanted}
    }
    references = {
        scenario: grids.dense(
            grids.having(reference, scenario=scenario), "reference_cases", REGION_WEEK, shape
        )
        for scenario in {analysis["scenario"] for analysis in wanted}
    }
    reasons = np.array([_REASONS[fault] for fault in Fault], dtype=object)

    batches = []
    for analysis in wanted:
        weeks = slice(week_index(settings, "calibration_week"), analysis["first_week_index"])
        x, y = references[analysis["scenario"]][:, weeks], cases[analysis["age_group"]][:, weeks]
        # Region 0 is All: the figure that gets published comes from the standard library fit.
        whole = second_process().submit(fit_with_statsmodels, x[:1], y[:1])
        regions = fit_together(x[1:], y[1:])
        parts = whole.result(), regions
        fitted = {
            field.name: np.concatenate([getattr(part, field.name) for part in parts])
            for field in fields(Fits)
        }
        described = {
            "region_index": np.arange(len(x)),
            "calibration_weeks": x.shape[1],
            "reason": reasons[fitted["fault"]],
            "lowest_reference": x.min(axis=1, initial=np.inf),
            "highest_reference": x.max(axis=1, initial=0),
        }
        batches.append(grids.batch(SCHEMA, analysis | fitted | described))
    return pa.Table.from_batches(batches, SCHEMA)


def predict_cases(fits: DuckDBPyRelation, reference: DuckDBPyRelation) -> pa.RecordBatchReader:
    """Each fit's cases without vaccination in the weeks analysed; null where it has a fault."""
    figures = [field.name for field in fields(Fits) if field.name != "fault"]
    kept = ", ".join(f"if(reason is null, {name}, null) as {name}" for name in figures)
    rows = grids.rows(fits.select(f"scenario, age_group, first_week_index, region_index, {kept}"))
    shape = grids.extent(reference, REGION_WEEK)
    references = {
        scenario: grids.dense(
            grids.having(reference, scenario=scenario), "reference_cases", REGION_WEEK, shape
        )
        for scenario in {row["scenario"] for row in rows}
    }

    def batches() -> Iterator[pa.RecordBatch]:
        same_analysis = itemgetter("scenario", "age_group", "first_week_index")
        for (scenario, age_group, first_week), grouped in groupby(rows, same_analysis):
            columns = np.array([[row[name] for name in figures] for row in grouped], dtype=float).T
            no_fault = np.zeros(shape[0], int)
            regions = Fits(**dict(zip(figures, columns, strict=True)), fault=no_fault)
            x = references[scenario][:, first_week:]
            indexes = np.ix_(np.arange(shape[0]), np.arange(first_week, shape[1]))
            values = scenario, age_group, *indexes, regions.expected(x), *regions.limits(x)
            yield grids.batch(PREDICTIONS, dict(zip(PREDICTIONS.names, values, strict=True)))

    return grids.streamed(PREDICTIONS, batches())
