"""Running a function over chunks of regions, on this machine's cores or on Dask."""

import ctypes
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from typing import Any, TypeVar

import numpy as np
from loky import cpu_count, get_reusable_executor

from averted.estimation.progress import Progress
from averted.estimation.scheduler import chosen_scheduler, client

Result = TypeVar("Result")

REGIONS_PER_CHUNK = 32
# Series x draws that are stepped together: enough to repay a numpy call, and still in the cache.
_CELLS_PER_BLOCK = 16_000
# Fewer regions would not repay a process's start.
_REGIONS_PER_PROCESS = 64
# An idle process ends by itself, so none outlives a killed build for long.
_IDLE_SECONDS = 20
_BUFFER = 1024

# glibc's settings, as malloc.h numbers them.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


def region_chunks(regions: int, size: int = REGIONS_PER_CHUNK) -> list[range]:
    return [range(start, min(start + size, regions)) for start in range(0, regions, size)]


def blocks(series: int, draws: int) -> list[range]:
    """The parts of a chunk that a simulation steps together."""
    return region_chunks(series, max(_CELLS_PER_BLOCK // draws, 1))


def map_chunks(
    function: Callable[..., Result],
    chunks: Iterable[tuple[int, tuple[Any, ...]]],
    progress: Progress,
) -> Iterator[Result]:
    """The results in order, for chunks given as (number of regions, arguments).

    Only a few chunks are under way at once, so memory does not grow with the study.
    """
    scope, slots = _executor(progress.regions)
    pending: deque[tuple[int, Any]] = deque()

    def finish_oldest() -> Result:
        regions, future = pending.popleft()
        result: Result = future.result()
        progress.advance(regions)
        return result

    with scope as executor:
        for regions, arguments in chunks:
            pending.append((regions, executor.submit(_run_chunk, function, *arguments)))
            if len(pending) > 2 * slots:
                yield finish_oldest()
        while pending:
            yield finish_oldest()


def _executor(regions: int) -> tuple[AbstractContextManager[Any], int]:
    """Where the chunks run, and how many at a time."""
    if scheduler := chosen_scheduler():
        dask = client(scheduler)
        return dask.get_executor(pure=False), max(sum(dask.nthreads().values()), 1)
    processes = min(cpu_count(), regions // _REGIONS_PER_PROCESS)
    if processes < 2:
        return ThreadPoolExecutor(cpu_count()), cpu_count()
    # Threads would wait for the interpreter between numpy's many short calls. Unlike the standard
    # library's processes, loky's do not run the caller's script again. Later models reuse them.
    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    pool = get_reusable_executor(processes, timeout=_IDLE_SECONDS, env=one_thread)
    return nullcontext(pool), processes


def _run_chunk(function: Callable[..., Result], *arguments: Any) -> Result:
    _reuse_freed_memory()
    with np.errstate():
        # With a buffer longer than a row of draws, numpy copies what it broadcasts.
        np.setbufsize(_BUFFER)
        return function(*arguments)


@cache
def _reuse_freed_memory() -> None:
    """Raise glibc's thresholds to the most that it would reach by itself.

    Dask fixes them so low on its workers that each temporary array is fetched from the kernel
    and handed back, which takes several times as long as the arithmetic.
    """
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 32 * 2**20)
        mallopt(_M_TRIM_THRESHOLD, 64 * 2**20)
