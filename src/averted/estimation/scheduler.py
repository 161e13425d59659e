"""The Dask scheduler named in AVERTED_SCHEDULER: `local`, or a scheduler's address."""

import atexit
import logging
import os
import pkgutil
from functools import cache
from typing import Any

from averted import __version__
from averted.project import worker_hash

VARIABLE = "AVERTED_SCHEDULER"
_CONNECT_SECONDS = 5
_WORKER_SECONDS = 20


class SchedulerError(Exception):
    """The scheduler cannot be used; the message says why and what to do."""


def chosen_scheduler() -> str | None:
    return os.environ.get(VARIABLE, "").strip() or None


def check_scheduler(scheduler: str) -> None:
    """Raise SchedulerError unless the scheduler answers and its workers have this code."""
    _distributed()
    if scheduler != "local":
        _connect(scheduler).close()


@cache
def client(scheduler: str) -> Any:
    """One client for the whole build, since a local cluster takes seconds to start."""
    if scheduler == "local":
        from loky import cpu_count

        # Given no address, Dask would serve its status page on every interface.
        connected = _distributed().Client(
            n_workers=cpu_count(),
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            memory_limit=None,
            silence_logs=logging.ERROR,
            set_as_default=False,
        )
    else:
        connected = _connect(scheduler)
    atexit.register(connected.close)
    return connected


def _distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise SchedulerError(
            "A scheduler needs Dask, which is not installed. "
            'Install averted with its extra "dask", or run without a scheduler.'
        ) from None
    return distributed


def _connect(address: str) -> Any:
    try:
        connected = _distributed().Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SchedulerError(
            f'The Dask scheduler at "{address}" cannot be reached ({error}). Check the address, '
            f'which looks like tcp://HOST:8786, or set --scheduler or {VARIABLE} to "local".'
        ) from None
    try:
        connected.wait_for_workers(1, timeout=_WORKER_SECONDS)
        releases = connected.run(
            # By name, since a worker of another release may lack the function.
            lambda: pkgutil.resolve_name("averted.project:worker_hash")(),
            on_error="return",
        ).values()
    except TimeoutError:
        fault = "has no workers. Start some with `dask worker`"
    else:
        if all(release == worker_hash() for release in releases):
            return connected
        fault = (
            f"has workers whose code or seeds are not those of this averted {__version__}. "
            "Install the same on each, restart them"
        )
    connected.close()
    raise SchedulerError(f'The Dask scheduler at "{address}" {fault}, and run again.')
