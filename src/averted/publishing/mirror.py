"""The database in AVERTED_MIRROR_URL, to which each release is also copied."""

import os
from collections.abc import Mapping
from typing import Any

from averted.addresses import Address, AddressError
from averted.publishing.errors import MirrorError
from averted.publishing.history import has_run
from averted.publishing.release import Release
from averted.study.errors import shown

URL_VARIABLE, SCHEMA_VARIABLE = "AVERTED_MIRROR_URL", "AVERTED_MIRROR_SCHEMA"


def update_mirror(release: Release) -> str | None:
    """Say where the release was copied; None if there is no mirror, or it has this release.

    The mirror itself records which run it holds, so a copy that failed is made by the next call.
    """
    if not os.environ.get(URL_VARIABLE, "").strip():
        return None
    from averted.publishing.mirror_tables import StrangerError, copy_release

    schema: str | None = os.environ.get(SCHEMA_VARIABLE, "").strip() or "averted"
    try:
        address = Address(URL_VARIABLE, release.folder.parents[1])
        if address.kind == "duckdb":
            raise AddressError(f"{URL_VARIABLE} names a DuckDB file. Read live.duckdb instead")
        schema = None if address.kind == "sqlite" else schema
        try:
            replaced = copy_release(release, address.engine(), schema)
        except (AddressError, StrangerError):
            raise
        except Exception as error:  # Each driver has errors of its own, which may quote a password.
            raise AddressError(f"{address.cause(error)}. {address.remedy}") from None
    except StrangerError as error:
        cause = (
            f"it has the table {error}, which averted did not make. Rename that, or name another "
            f"schema in {SCHEMA_VARIABLE}"
        )
    except AddressError as error:
        cause = str(error)
    else:
        place = f"{f'schema {schema} in ' if schema else ''}{URL_VARIABLE}"
        return None if replaced is None else place + _displaced(replaced, release)
    raise MirrorError(
        f"Run {release.manifest.run_id} is published, but the mirror in {URL_VARIABLE} is "
        f"unchanged: {cause}. The next run tries again."
    )


def _displaced(earlier: Mapping[str, Any], release: Release) -> str:
    """What to add if the run that the mirror held, by its run_info, is not one of this folder's."""
    study, run_id = earlier.get("study_name"), earlier.get("run_id")
    if study and study != release.manifest.study_name:
        return f", in place of another study, {shown(study)}. Give each its own schema"
    if run_id and not has_run(release, run_id):
        return (
            f", in place of run {run_id} and its history, which this release does not have. "
            "A run in the output folder that has them puts them back"
        )
    return ""
