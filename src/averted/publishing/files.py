"""Replacing files safely, while other programs may have them open."""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

_WAITS = (0.05, 0.2, 0.5, 1.0)


def flush(path: Path) -> None:
    """Force a file or a folder's entries to the disk, so that a power cut cannot undo them."""
    if path.is_dir() and os.name == "nt":
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    except OSError:
        if not path.is_dir():  # Some network file systems cannot flush a folder.
            raise
    finally:
        os.close(descriptor)


def replace(new: Path, old: Path) -> None:
    """Rename `new` over `old`. Windows refuses while either is read, as by a virus scanner."""
    for seconds in _WAITS:
        try:
            new.replace(old)
            return
        except PermissionError:
            if old.is_symlink():
                # Windows cannot rename over a link to a folder at all.
                old.unlink()
            else:
                time.sleep(seconds)
    new.replace(old)


def replace_database(new: Path, database: Path) -> None:
    # DuckDB would replay a writer's log into whichever file has the name, and change its rows.
    with excluding(database, readers_too=False):
        database.with_name(f"{database.name}.wal").unlink(missing_ok=True)
        replace(new, database)


@contextmanager
def excluding(database: Path, *, readers_too: bool) -> Iterator[None]:
    """Keep writers out of a DuckDB file, by its lock. Raises PermissionError if one is in it."""
    if sys.platform == "win32" or not database.exists():
        # Windows itself refuses to move or replace a file that is open.
        yield
        return
    import fcntl

    # A process is never kept out by its own lock, such as that of a notebook's connection.
    for opened in psutil.Process().open_files():
        is_writer = getattr(opened, "mode", "r") != "r"
        if opened.path == str(database.resolve()) and (readers_too or is_writer):
            raise PermissionError(errno.EACCES, "this program has it open")
    with database.open("r+b" if readers_too else "rb") as file:
        try:
            fcntl.lockf(file, (fcntl.LOCK_EX if readers_too else fcntl.LOCK_SH) | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise PermissionError(error.errno, "another program has it open") from None
        yield
