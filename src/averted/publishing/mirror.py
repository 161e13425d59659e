"""The database in AVERTED_MIRROR_URL, to which each release is also copied."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from averted.addresses import Address, AddressError
from averted.database_faults import Fault, fault_of
from averted.publishing.errors import MirrorError, UnusableMirrorError
from averted.publishing.history import has_run
from averted.publishing.release import Release
from averted.study.errors import listed, shown

# The modules that need SQLAlchemy are imported only where there is a mirror.
if TYPE_CHECKING:
    from averted.publishing.mirror_register import Mirror

URL_VARIABLE, SCHEMA_VARIABLE = "AVERTED_MIRROR_URL", "AVERTED_MIRROR_SCHEMA"

_REMEDIES = {
    Fault.READ_ONLY: "If it is a replica, name the server that takes writes",
    Fault.ADDRESS: f"Correct {URL_VARIABLE}",
    Fault.RIGHTS: (
        "Give the account the right to create, alter, read and write tables in the schema, or name "
        f"another in {SCHEMA_VARIABLE}"
    ),
    Fault.STATEMENT: "If a table there no longer suits its mart, drop it and it is made again",
}

Warn = Callable[[str], None]


class _RefusalError(Exception):
    """A cause and its remedy, with no password."""

    def __init__(self, message: str, fault: Fault) -> None:
        super().__init__(message)
        # Such a fault recurs at every run, until someone changes a setting or grants a right.
        self.lasts = fault in (Fault.ADDRESS, Fault.RIGHTS)


def check_mirror(out: Path, warn: Warn) -> None:
    """Raise UnusableMirrorError if no copy can ever work. A fault that may pass is a warning."""
    if not _is_wanted():
        return
    from averted.publishing.mirror_rehearsal import rehearse

    root = Path(os.path.realpath(os.path.expanduser(out)))  # noqa: PTH111
    try:
        with _explained(root) as address:
            # Connecting would create the SQLite file, which is left to the copy itself.
            if address.file and not address.file.exists():
                address.engine()
                if address.file.parent == root or address.file.parent.is_dir():
                    return
            with _opened(address) as mirror:
                rehearse(mirror)
    except _RefusalError as error:
        if error.lasts:
            raise UnusableMirrorError(
                f"The mirror in {URL_VARIABLE} cannot be used: {error}. Nothing was built. To run "
                f"without a mirror, unset {URL_VARIABLE}."
            ) from None
        warn(
            f"The mirror in {URL_VARIABLE} cannot be written now: {error}. It is tried again once "
            "the release is published."
        )


def update_mirror(release: Release, warn: Warn = lambda message: None) -> str | None:
    """Say where the release was copied; None if there is no mirror, or it has this release.

    The mirror itself records which run it holds, so a copy that failed is made by the next call.
    """
    if not _is_wanted():
        return None
    from averted.publishing.mirror_alterations import prepare
    from averted.publishing.mirror_comments import describe
    from averted.publishing.mirror_tables import Copy
    from averted.publishing.mirror_types import read_marts

    def note(remark: str) -> None:
        warn(f"The mirror in {URL_VARIABLE} {remark}")

    def skipped(what: str, tables: list[str], error: Exception) -> None:
        note(
            f"could not be given {what} of {listed(tables, 3)}: {address.cause(error)}. "
            "The next run tries again."
        )

    run_id, copy = release.manifest.run_id, None
    try:
        with (
            _explained(release.folder.parents[1]) as address,
            _opened(address) as mirror,
            release.connect() as connection,
        ):
            marts = read_marts(release, connection, mirror.dialect)
            prepare(mirror, marts, skipped)
            copy = Copy(mirror, marts, run_id, note)
            copy.make()
            describe(mirror, marts, skipped)
    except _RefusalError as error:
        raise MirrorError(
            f"Run {run_id} is published, but the mirror in {URL_VARIABLE} "
            f"{copy.state if copy else 'is unchanged'}: {error}. The next run tries again."
        ) from None
    if copy.replaced is None:
        return None
    if nulled := [f"{name}.{column}" for name, mart in marts.items() for column in mart.nulled]:
        note(
            f"can hold no infinite or undefined number, and has null for each in {listed(nulled)}."
        )
    place = f"{f'schema {mirror.schema} in ' if mirror.schema else ''}{URL_VARIABLE}"
    return place + _displaced(copy.replaced, release)


def _is_wanted() -> bool:
    return bool(os.environ.get(URL_VARIABLE, "").strip())


@contextmanager
def _opened(address: Address) -> Iterator["Mirror"]:
    from averted.publishing.mirror_register import Mirror

    schema = os.environ.get(SCHEMA_VARIABLE, "").strip() or "averted"
    with address.connect() as connection:
        yield Mirror(connection, None if address.kind == "sqlite" else schema)


@contextmanager
def _explained(folder: Path) -> Iterator[Address]:
    """The mirror's address. Whatever goes wrong in the block becomes a _RefusalError."""
    from averted.publishing.mirror_alterations import AlterError
    from averted.publishing.mirror_register import StrangerError

    try:
        address = Address(URL_VARIABLE, folder)
        if address.kind == "duckdb":
            raise AddressError(f"{URL_VARIABLE} names a DuckDB file. Read live.duckdb instead")
        if address.file and (
            address.file.is_dir() or address.file in (folder, folder / ":memory:")
        ):
            raise AddressError(f"{URL_VARIABLE} names no file. Write it like sqlite:///mirror.db")
    except AddressError as error:
        raise _RefusalError(str(error), Fault.ADDRESS) from None
    try:
        yield address
    except AddressError as error:
        raise _RefusalError(str(error), Fault.ADDRESS) from None
    except StrangerError as error:
        raise _RefusalError(
            f"it has the table {error}, which averted did not make. Rename that, or name another "
            f"schema in {SCHEMA_VARIABLE}",
            Fault.ADDRESS,
        ) from None
    except Exception as error:  # Each driver has errors of its own, which may quote a password.
        place, cause = "", error
        if isinstance(error, AlterError):
            place, cause = f"its table {error.table} cannot be altered: ", error.cause
        fault = fault_of(cause)
        is_of_a_file = address.file and fault is Fault.RIGHTS
        remedy = address.remedy if is_of_a_file else _REMEDIES.get(fault, address.remedy)
        raise _RefusalError(f"{place}{address.cause(cause)}. {remedy}", fault) from None


def _displaced(earlier: Mapping[str, Any], release: Release) -> str:
    """What to add to the message if the mirror held a run of another study or folder."""
    study, run_id = earlier.get("study_name"), earlier.get("run_id")
    if study and study != release.manifest.study_name:
        return f", in place of another study, {shown(study)}. Give each its own schema"
    if run_id and not has_run(release, run_id):
        return (
            f", in place of run {run_id} and its history, which this release does not have. "
            "A run in the output folder that has them puts them back"
        )
    return ""
