"""The reference group's drift in every region, where a study has contacts."""

from functools import partial

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from averted.estimation import grids
from averted.estimation.immunity_runs import GroupArrays
from averted.estimation.mixing import Mixing, draw_mixing, map_regions
from averted.estimation.parameter_draws import ParameterDraws
from averted.methods import drift
from averted.methods.arrays import Floats

DRIFT = grids.schema("", "region_index", "drift")

# Only the median is wanted, which needs fewer draws than a limit.
_MOST_DRAWS = 300


def measure_drift(
    arrays: GroupArrays,
    draws: ParameterDraws,
    analyses: DuckDBPyRelation,
    age_groups: DuckDBPyRelation,
    contacts: DuckDBPyRelation,
) -> pa.RecordBatchReader:
    runs = grids.having(analyses, scenario="base", follows_infections=True)
    if not (grids.rows(runs) and grids.rows(contacts)):
        return grids.streamed(DRIFT, [])
    count = min(draws.settings["draws"], _MOST_DRAWS)
    mixing = draw_mixing(arrays, draws, age_groups, contacts, count)
    if not mixing.reference:
        return grids.streamed(DRIFT, [])
    measure = partial(_drifts, mixing, mixing.reference)
    task = "Checking the reference group"
    return grids.streamed(DRIFT, map_regions(measure, task, arrays, mixing.groups))


def _drifts(
    mixing: Mixing, reference: drift.Reference, regions: range, *by_region: Floats
) -> pa.RecordBatch:
    drifts = [
        drift.reference_drift(
            drift.infections(cases, population, mixing.per_case),
            mixing.region(population, doses),
            reference,
        )
        for population, cases, doses in zip(*by_region, strict=True)
    ]
    return grids.batch(DRIFT, {"region_index": np.array(regions), "drift": drifts})
