"""Great Expectations itself: which rows of a table break which expectations."""

import os
from collections.abc import Sequence
from concurrent.futures import Future
from functools import cache
from typing import Any

import pyarrow as pa

from averted.gate.suites import Check
from averted.second_process import second_process


def start_engine() -> None:
    """Call it early: the import then passes beside other work."""
    second_process().submit(_load)


def failing_rows(table: pa.Table, checks: Sequence[Check]) -> Future[list[list[int]]]:
    """For each check, the positions of the rows that break it."""
    columns = sorted({column for check in checks for column in check.columns})
    return second_process().submit(_validate, table.select(columns), checks)


def _load() -> None:
    _whole_table()


@cache
def _whole_table() -> Any:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"  # health data: nothing leaves the machine
    import great_expectations as gx
    from great_expectations.data_context.types.base import (
        DataContextConfig,
        InMemoryStoreBackendDefaults,
        ProgressBarsConfig,
    )

    config = DataContextConfig(
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
    )
    context = gx.get_context(project_config=config, mode="ephemeral")
    asset = context.data_sources.add_pandas("study").add_dataframe_asset("table")
    return asset.add_batch_definition_whole_dataframe("rows")


def _validate(table: pa.Table, checks: Sequence[Check]) -> list[list[int]]:
    batch = _whole_table().get_batch({"dataframe": table.to_pandas()})
    from great_expectations import expectations
    from great_expectations.core.expectation_suite import ExpectationSuite

    suite = ExpectationSuite(
        "checks",
        [
            getattr(expectations, check.type)(**check.kwargs, meta={"position": position})
            for position, check in enumerate(checks)
        ],
    )
    result_format = {"result_format": "COMPLETE", "return_unexpected_index_query": False}
    failing: dict[int, list[int]] = {}
    for result in batch.validate(suite, result_format=result_format).results:
        position = result.expectation_config.meta["position"]
        if "unexpected_count" not in result.result:
            raise RuntimeError(f"{checks[position].name}: {result.exception_info}")
        failing[position] = result.result.get("unexpected_index_list", [])
    return [failing[position] for position in range(len(checks))]
