"""Why a release could not be written, with the remedy that fits the cause."""

import errno
import os
from pathlib import Path

import duckdb

from averted.publishing.errors import PublishError, WriteError

# DuckDB's errors have no errno, so a full disk is known by the words of Unix, Windows or DuckDB.
_NO_SPACE = (
    *map(os.strerror, (errno.ENOSPC, errno.EDQUOT)),
    *("not enough space on the disk", "failed to offload data block"),
)
_NO_RIGHT = (*map(os.strerror, (errno.EACCES, errno.EPERM, errno.EROFS)), "Access is denied")
# A write that fails at a commit or a checkpoint is reported as one of the last two.
_OF_THE_DISK = (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException)


def unwritten(root: Path, error: OSError | duckdb.Error) -> PublishError:
    """A WriteError if the machine was the cause, since the same release may be written later."""
    text = str(error)
    kind: type[PublishError] = WriteError
    if any(sign in text for sign in _NO_SPACE):
        remedy = "Check the free space, and run again"
    elif any(sign in text for sign in _NO_RIGHT):
        remedy = "Check the permissions, and run again"
    elif isinstance(error, duckdb.OutOfMemoryException):
        remedy = "Raise AVERTED_MEMORY_LIMIT, and run again"
    elif isinstance(error, _OF_THE_DISK):
        remedy = "Run again, or name another folder with --out"
    else:
        kind = PublishError
        remedy = "If no mart of your own is the cause, it is a fault in averted; please report it"
    cause = text.partition("\n")[0].rstrip(".")
    return kind(
        f"The release could not be written in {root}: {cause}. What was published before is "
        f"unchanged. {remedy}."
    )
