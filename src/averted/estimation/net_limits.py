"""The net impact's limits and the placebo checks, for every region."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from averted.estimation import grids
from averted.estimation.chunks import map_chunks, region_chunks
from averted.estimation.grids import REGION_WEEK
from averted.estimation.progress import Progress
from averted.estimation.reference_fits import week_index
from averted.methods.arrays import Floats
from averted.methods.net_impact import Deviates, deviates, net_impact, placebo_starts

NET = grids.schema("outcome age_group", "region_index", "averted_lower averted_upper")
PLACEBO = grids.schema(
    "age_group", "region_index week_index", "averted averted_lower averted_upper"
)


@dataclass(frozen=True)
class _Layout:
    """What every region shares. Weeks count from the start of calibration."""

    groups: list[str]
    outcomes: list[str]
    first_week: int
    # For each length of a calibration period, its random numbers.
    random: dict[int, Deviates]


class BaseSeries:
    """The base scenario's reference cases (regions, weeks) and cases (regions, groups, weeks)."""

    def __init__(
        self, study: DuckDBPyRelation, reference: DuckDBPyRelation, weekly: DuckDBPyRelation
    ) -> None:
        reference = grids.having(reference, scenario="base")
        self._weekly, self._shape = weekly, grids.extent(reference, REGION_WEEK)
        self.regions = self._shape[0]
        self.seed = self.first_week = self.calibration_weeks = 0
        self.groups: list[str] = []
        self.outcomes: list[str] = []
        if self.regions:
            (settings,) = grids.rows(study)
            self.seed = settings["seed"]
            self.first_week = week_index(settings, "calibration_week")
            self.calibration_weeks = week_index(settings, "era_week") - self.first_week
            pairs = grids.rows(weekly.select("age_min, age_group, outcome").distinct())
            self.groups = list(dict.fromkeys(pair["age_group"] for pair in pairs))
            self.outcomes = sorted({pair["outcome"] for pair in pairs})
        self.reference = self._dense(reference, "reference_cases")

    def by_group(self, outcome: str, value: str) -> Floats:
        of_outcome = grids.having(self._weekly, outcome=outcome)
        groups = [grids.having(of_outcome, age_group=group) for group in self.groups]
        return np.stack([self._dense(group, value) for group in groups], axis=1)

    def _dense(self, relation: DuckDBPyRelation, value: str) -> Floats:
        return grids.dense(relation, value, REGION_WEEK, self._shape)[:, self.first_week :]


def net_impact_limits(base: BaseSeries) -> pa.RecordBatchReader:
    """One row for each region, outcome and age group; the total's age group is null."""
    if not base.regions:
        return grids.streamed(NET, [])
    weights = np.stack([base.by_group(each, "outcomes_per_case") for each in base.outcomes], axis=1)
    arrays = base.reference, base.by_group("cases", "cases"), weights[..., base.calibration_weeks :]
    return _run(_net_chunk, base, [base.calibration_weeks], arrays, NET, "Net intervals")


def placebo_limits(base: BaseSeries) -> pa.RecordBatchReader:
    starts = placebo_starts(base.calibration_weeks)
    if not starts:
        return grids.streamed(PLACEBO, [])
    calibration = slice(base.calibration_weeks)
    arrays = base.reference[:, calibration], base.by_group("cases", "cases")[..., calibration]
    return _run(_placebo_chunk, base, starts, arrays, PLACEBO, "Placebo checks")


def _run(
    function: Callable[..., pa.RecordBatch],
    base: BaseSeries,
    lengths: list[int],
    arrays: tuple[Floats, ...],
    schema: pa.Schema,
    task: str,
) -> pa.RecordBatchReader:
    random = {weeks: deviates(base.seed, len(base.groups), weeks) for weeks in lengths}
    layout = _Layout(base.groups, base.outcomes, base.first_week, random)

    def chunks() -> Iterator[tuple[int, tuple[object, ...]]]:
        for regions in region_chunks(base.regions):
            yield len(regions), (layout, regions, *(array[regions] for array in arrays))

    return grids.streamed(schema, map_chunks(function, chunks(), Progress(task, base.regions)))


def _net_chunk(
    layout: _Layout, regions: range, reference: Floats, cases: Floats, weights: Floats
) -> pa.RecordBatch:
    (random,) = layout.random.values()
    _, lower, upper = net_impact(reference, cases, weights, random)
    region, outcome, group = np.ix_(
        np.array(regions), np.array(layout.outcomes), np.array([*layout.groups, None])
    )
    keys = {"region_index": region, "outcome": outcome, "age_group": group}
    return grids.batch(NET, keys | {"averted_lower": lower, "averted_upper": upper})


def _placebo_chunk(
    layout: _Layout, regions: range, reference: Floats, cases: Floats
) -> pa.RecordBatch:
    figures = [
        net_impact(reference, cases, np.ones_like(cases[:, None, :, start:]), random)[:, :, 0, :-1]
        for start, random in layout.random.items()
    ]
    averted, lower, upper = np.stack(figures, axis=1)
    week, region, group = np.ix_(
        layout.first_week + np.array(list(layout.random)),
        np.array(regions),
        np.array(layout.groups),
    )
    keys = {"region_index": region, "week_index": week, "age_group": group}
    return grids.batch(
        PLACEBO, keys | {"averted": averted, "averted_lower": lower, "averted_upper": upper}
    )
