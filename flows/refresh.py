"""The scheduled refresh: what `averted run` does, if anything has changed."""

import logging
import os
from pathlib import Path
from typing import Any

import duckdb
from prefect import flow, get_run_logger, task
from prefect.artifacts import create_markdown_artifact, create_table_artifact
from prefect.cache_policies import NO_CACHE
from prefect.client.schemas import State
from prefect.exceptions import FailedRun
from prefect.states import Completed, Failed

from averted.building.arrivals import (
    Snapshot,
    StillWritingError,
    settled_snapshot,
    snapshot,
    unchanged,
)
from averted.building.dbt import Workspace, build_study
from averted.building.errors import BuildError, BuildInterruptedError
from averted.building.events import step_lines
from averted.building.preflight import study_folder, working_scheduler
from averted.connections import connect
from averted.estimation.scheduler import SchedulerError
from averted.presentation.suppression import WITHHELD_DETAIL
from averted.project import code_hash
from averted.publishing.errors import MirrorError, PublishError, WriteError
from averted.publishing.folder import OutputFolder, locked_folder
from averted.publishing.mirror import check_mirror, update_mirror
from averted.publishing.release import Release
from averted.reading.contents import present_hash
from averted.reading.own_outcomes import study_inputs
from averted.study.errors import StudyError, UnreachableError
from averted.study.settings import load_settings
from averted.summary.headline import headline
from averted.summary.markdown import as_markdown
from averted.summary.plain_text import printable
from averted.telemetry import NO_TELEMETRY

# A worker or a script loads this file without the command line, which would have done it.
os.environ.update(NO_TELEMETRY)

_PASSING_FAULTS = (
    StillWritingError,
    SchedulerError,
    UnreachableError,
    BuildInterruptedError,
    WriteError,
    MirrorError,
    OSError,
)
_EXPLAINED_FAULTS = (*_PASSING_FAULTS, StudyError, BuildError, PublishError)


def _without_needless_traceback(record: logging.LogRecord) -> bool:
    """Prefect logs every fault under a traceback, which buries a message that says it all."""
    error = record.exc_info[1] if record.exc_info else None
    if isinstance(error, _EXPLAINED_FAULTS):
        record.exc_info = None
    return not isinstance(error, FailedRun)  # This only repeats the flow's own ending.


for _logger in ("prefect.flow_runs", "prefect.task_runs"):
    logging.getLogger(_logger).addFilter(_without_needless_traceback)


def _is_passing(task: Any, task_run: Any, state: State[Any]) -> bool:
    return isinstance(state.data, _PASSING_FAULTS)


@task(cache_policy=NO_CACHE, persist_result=False, retry_condition_fn=_is_passing)
def notice_new_data(study: Path, folder: OutputFolder, settle_seconds: float) -> Snapshot | None:
    """The study's files once they are at rest, or None if they are the ones published."""
    if _is_published(study, folder):
        return None
    settled = settled_snapshot(study, settle_seconds)
    return None if _is_published(study, folder) else settled


@task(cache_policy=NO_CACHE, persist_result=False, retry_condition_fn=_is_passing)
def build(
    study: Path, folder: OutputFolder, scheduler: str | None, seen: Snapshot, settle_seconds: float
) -> Path:
    """The working database, with every test passed."""
    workspace = Workspace(folder.private)
    workspace.discard_database()  # An earlier try's results must not be attached to this one.
    settled = seen if snapshot(study) == seen else settled_snapshot(study, settle_seconds)
    progress = step_lines(get_run_logger().info)
    with unchanged(study, settled):
        load_settings(study, study_inputs(study))
        return build_study(
            study, workspace, progress, working_scheduler(scheduler), kept=folder.kept_tables()
        )


@task(cache_policy=NO_CACHE, persist_result=False, retry_condition_fn=_is_passing)
def publish(folder: OutputFolder, built: Path) -> Release:
    return folder.publish(built)


@task(cache_policy=NO_CACHE, persist_result=False, retry_condition_fn=_is_passing)
def mirror(release: Release) -> None:
    logger = get_run_logger()
    if place := update_mirror(release, logger.warning):
        logger.info("Copied run %s to %s.", release.manifest.run_id, place)


@flow(name="averted-refresh", persist_result=False)
def refresh(
    study: str,
    out: str = "out",
    scheduler: str | None = None,
    settle_seconds: float = 10,
    retry_seconds: tuple[float, ...] = (10, 60, 300),
) -> State[Any]:
    """Build and publish a study, unless its inputs and averted's code are those published.

    Args:
        study: The folder with study.yml.
        out: The folder to publish in.
        scheduler: `local`, or the address of a Dask scheduler.
        settle_seconds: How long new files must rest before they are read.
        retry_seconds: The wait before each further try, after a fault that may pass.
    """
    logger = get_run_logger()
    retries: dict[str, Any] = {
        "retries": len(retry_seconds),
        "retry_delay_seconds": list(retry_seconds),
    }
    try:
        with locked_folder(Path(out), lambda: logger.info("Waiting for another run.")) as folder:
            ending = _refresh(study_folder(Path(study)), folder, scheduler, settle_seconds, retries)
            for warning in folder.warnings:
                logger.warning(warning)
            return ending
    except _EXPLAINED_FAULTS as error:
        logger.error("%s", printable(str(error)))
        return Failed(message=printable(str(error)))


def _refresh(
    study: Path,
    folder: OutputFolder,
    scheduler: str | None,
    settle_seconds: float,
    retries: dict[str, Any],
) -> State[Any]:
    check_mirror(folder.root, get_run_logger().warning)
    seen = notice_new_data.with_options(**retries)(study, folder, settle_seconds)
    if seen is None:
        if unchanged_release := folder.published():
            mirror.with_options(**retries)(unchanged_release)
        return Completed(name="Skipped", message="The inputs, settings and code are unchanged.")
    workspace = Workspace(folder.private)
    try:
        built = build.with_options(**retries)(study, folder, scheduler, seen, settle_seconds)
    finally:
        _attach_data_quality(workspace.database)
    release = publish.with_options(**retries)(folder, built)
    workspace.discard_database()
    with release.connect() as marts:
        create_markdown_artifact(as_markdown(headline(marts)), "headline", "The headline estimates")
    mirror.with_options(**retries)(release)
    return Completed(message=f"Published run {release.manifest.run_id} in {folder.root}.")


def _is_published(study: Path, folder: OutputFolder) -> bool:
    release, present = folder.published(), (present_hash(study), code_hash())
    return release is not None and present == (
        release.manifest.input_hash,
        release.manifest.code_hash,
    )


def _attach_data_quality(database: Path) -> None:
    try:
        with connect(database, read_only=True) as built:
            # The errors are kept whole: they must be put right, and nothing is published.
            results = built.sql(f"""
                select checks.* replace (
                    if(
                        suppress_below > 0 and severity = 'warning' and not passed,
                        '{WITHHELD_DETAIL}',
                        detail
                    ) as detail
                )
                from marts.data_quality as checks cross join input_layer.input_settings
                order by passed, severity, input
            """)
            rows = [dict(zip(results.columns, row, strict=True)) for row in results.fetchall()]
    except duckdb.Error:
        return  # The build ended before the expectations were checked.
    create_table_artifact(rows, "data-quality", "Each expectation checked, failures first")
