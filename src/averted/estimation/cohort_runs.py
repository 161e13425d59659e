"""The dose-cohort model's inputs as arrays, and its figures for every region."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from averted.estimation import grids
from averted.estimation.chunks import map_chunks, region_chunks
from averted.estimation.cohort_figures import FIGURES, Analysis, Group, run_chunk
from averted.estimation.grids import REGION_WEEK, Row
from averted.estimation.parameter_draws import proportion_at
from averted.estimation.progress import Progress
from averted.methods.arrays import Floats
from averted.methods.dose_cohort import Steps
from averted.methods.sampling import uniforms

_DISTRIBUTION = ("curve_product", "alpha", "beta", "mean", "lower", "upper")
_STEP_WEEKS = ("lag", "from_week", "until_week")


def draw_cohorts(
    study: DuckDBPyRelation,
    analyses: DuckDBPyRelation,
    units: DuckDBPyRelation,
    assumptions: DuckDBPyRelation,
    steps: DuckDBPyRelation,
    course_totals: DuckDBPyRelation,
    outcomes: DuckDBPyRelation,
    coverage: DuckDBPyRelation,
    what_if_groups: DuckDBPyRelation,
) -> pa.RecordBatchReader:
    asked = grids.rows(grids.having(analyses, model="dose_cohort"))
    if not asked:
        return grids.streamed(FIGURES, [])
    regions, weeks = shape = grids.extent(coverage, REGION_WEEK)
    courses = grids.rows(course_totals.select("dose, product_key").distinct())
    what_ifs = grids.rows(grids.having(what_if_groups, is_supported=True, model="dose_cohort"))
    settings = grids.rows(study)[0] | dict(assumptions.select("assumption, value").fetchall())
    jobs = list(_analyses(settings, asked, grids.rows(steps), courses, what_ifs, weeks))
    totals = course_totals.join(units.select("unit, region_index, age_group"), "unit")
    names = {job.age_group for job in jobs}
    groups = {name: _group(name, totals, coverage, courses, shape) for name in names}
    observed = [
        grids.dense(
            grids.having(outcomes, age_group=job.age_group, outcome=job.outcome),
            *("observed", REGION_WEEK, shape),
        )[:, job.first_week :]
        for job in jobs
    ]

    def chunks() -> Iterator[tuple[int, tuple[object, ...]]]:
        for part in region_chunks(regions):
            own = {name: Group(*(each[part] for each in group)) for name, group in groups.items()}
            yield len(part), (jobs, own, [each[part] for each in observed], part)

    results = map_chunks(run_chunk, chunks(), Progress("Drawing dose cohorts", regions))
    return grids.streamed(FIGURES, (batch for batches in results for batch in batches))


def _group(
    name: str,
    course_totals: DuckDBPyRelation,
    coverage: DuckDBPyRelation,
    courses: list[Row],
    shape: tuple[int, ...],
) -> Group:
    own = grids.having(course_totals, age_group=name)
    [(earliest,)] = own.aggregate("coalesce(min(week_index), 0)").fetchall()
    totals = np.zeros((shape[0], max(len(courses), 1), shape[1] - earliest))
    for index, course in enumerate(courses):
        rows = grids.having(own, **course).select(f"*, week_index - {earliest} as week")
        totals[:, index] = grids.dense(rows, "total", ("region_index", "week"), totals[:, 0].shape)
    first_week = grids.having(coverage, age_group=name, week_index=0)
    unit, people = (
        grids.dense(first_week, column, ["region_index"], shape[:1])
        for column in ("unit", "population")
    )
    return Group(unit, totals, people)


def _analyses(
    settings: Row,
    asked: list[Row],
    steps: list[Row],
    courses: list[Row],
    what_ifs: list[Row],
    weeks: int,
) -> Iterator[Analysis]:
    @cache
    def drawn(*distribution: object) -> Floats:
        row: Row = dict(zip(_DISTRIBUTION, distribution, strict=True))
        # Any lower limit that is not above 0 marks an effect that may be a harm.
        row["lower"] = -1e-12 if row["lower"] == 0 else row["lower"]
        uniform = uniforms(settings["seed"], settings["draws"], "product", row["curve_product"])
        # A Beta's far tail can round to 1, which would leave nobody to have the outcome.
        return np.minimum(proportion_at(row, uniform), 1 - 1e-9)

    scenarios = defaultdict(list)
    for analysis in asked:
        scenarios[analysis["outcome"], analysis["age_group"]].append(analysis)
    places = {(course["dose"], course["product_key"]): i for i, course in enumerate(courses)}
    for (outcome, group), (first, *others) in scenarios.items():
        own = [s for s in steps if (s["outcome"], s["age_group"]) == (outcome, group)]
        times = np.arange(first["first_week_index"], weeks)
        weights = [s["share"] * (s["first_week"] <= times) * (times <= s["last_week"]) for s in own]
        draws = [[s["effectiveness"], *drawn(*map(s.get, _DISTRIBUTION))] for s in own]
        valid = np.array([s["last_valid_week"] for s in own], float)
        yield Analysis(
            outcome=outcome,
            age_group=group,
            is_open=first["is_open_cohort"],
            first_week=first["first_week_index"],
            levels=np.array([course["dose"] for course in courses] or [1]),
            steps=Steps(
                course=np.array([places[s["dose"], s["product_key"]] for s in own], int),
                weight=np.reshape(weights, (len(own), len(times))),
                **{k: np.array([s[k] for s in own], int) for k in _STEP_WEEKS},
            ),
            effectiveness=np.reshape(draws, (len(own), settings["draws"] + 1)),
            is_last=np.array([s["is_last"] for s in own], bool),
            is_expired=times > valid[:, None],
            stale_after_weeks=round(settings["stale_after_weeks"]),
            full_coverage_pct=settings["full_coverage_pct"],
            population_scales={a["scenario"]: a["population_scale"] for a in (first, *others)},
            what_ifs=[what_if for what_if in what_ifs if what_if["age_group"] == group],
        )
