"""Whether a study's files have finished arriving."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from averted.reading.own_outcomes import study_inputs
from averted.study.errors import StudyError
from averted.study.fingerprint import study_files

# For each file its size and times. Only equality is used, so another machine's clock is harmless.
Snapshot = dict[str, tuple[int, int, int]]


class StillWritingError(Exception):
    """A file of the study is being written; it can be read once that has ended."""


def snapshot(study: Path) -> Snapshot:
    files = {}
    for file in study_files(study, study_inputs(study)):
        with suppress(OSError):
            status = file.stat()
            files[str(file)] = (status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    return files


def settled_snapshot(study: Path, seconds: float) -> Snapshot:
    """Watch for `seconds`. Raises StillWritingError if a file changes or is open to write."""
    before = snapshot(study)
    time.sleep(seconds)
    _refuse_open_files(before)
    _refuse_changes(study, before)
    return before


@contextmanager
def unchanged(study: Path, settled: Snapshot) -> Iterator[None]:
    """Raise StillWritingError if the files change during the block, even if it found faults."""
    try:
        yield
    except StudyError:
        _refuse_changes(study, settled)
        raise
    _refuse_changes(study, settled)


def _refuse_changes(study: Path, before: Snapshot) -> None:
    if changed := sorted({file for file, _ in before.items() ^ snapshot(study).items()}):
        raise StillWritingError(f"{changed[0]} is still being written. It is read when it rests.")


def _refuse_open_files(files: Snapshot) -> None:
    """A transfer may stall for longer than any wait. Only Linux tells how a file was opened."""
    if not psutil.LINUX:
        return
    wanted = {os.path.realpath(file) for file in files}
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            for opened in process.open_files():
                if opened.path in wanted and opened.mode != "r":
                    raise StillWritingError(
                        f"{opened.path} is still being written, by {process.name()} "
                        f"(process {process.pid}). It is read when that has closed it."
                    )
