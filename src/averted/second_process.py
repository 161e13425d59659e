"""A second process, for the libraries that take seconds to import.

Great Expectations is imported there on another core, while dbt starts or the study is read.
statsmodels needs much of the same, such as scipy.stats, and so costs little more there.
"""

from concurrent.futures import Executor
from functools import cache

from loky import ProcessPoolExecutor

from averted.tether import collect_seldom

# An idle process ends by itself: it gives its memory back, and outlives no killed build for long.
_IDLE_SECONDS = 120


@cache
def second_process() -> Executor:
    process: Executor = ProcessPoolExecutor(1, timeout=_IDLE_SECONDS, initializer=collect_seldom)
    return process
