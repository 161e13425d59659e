"""`averted serve`: keep a Prefect runner going, and a local server if there is no other."""

import json
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

import typer
from filelock import FileLock, Timeout

from averted.building.preflight import study_folder, working_scheduler
from averted.cli.failures import WRONG_INPUT
from averted.cli.terminal import say, tell
from averted.publishing.folder import locked_folder
from averted.publishing.mirror import check_mirror
from averted.reading.own_outcomes import study_inputs
from averted.serving.errors import ScheduleError, ServingError
from averted.serving.local_server import LocalServer, local_server
from averted.serving.schedule import Schedule
from averted.study.settings import load_settings
from averted.tether import stop, tethered

_STOP_SECONDS = 45


def serve_study(
    named: Path | None,
    out: Path,
    cron: str,
    timezone: str,
    scheduler: str | None,
    settle_seconds: float,
    port: int,
) -> None:
    study = study_folder(named).absolute()
    load_settings(study, study_inputs(study))
    environment = dict(os.environ)
    scheduler = working_scheduler(scheduler)
    check_mirror(out, tell)
    root = os.path.realpath(out.expanduser())
    schedule = Schedule(str(study), root, cron, timezone, scheduler, settle_seconds)
    with TemporaryDirectory() as home:
        os.environ["PREFECT_HOME"] = home  # Importing Prefect would make one in the user's own.
        schedule.validate()
    with locked_folder(out, lambda: tell(f"Waiting for another run in {out} to end.")) as folder:
        private = folder.private

    # Being stopped is how a service ends, so it is no failure.
    with suppress(KeyboardInterrupt), _only_schedule(private, out), ExitStack() as stack:
        server = None
        if not environment.get("PREFECT_API_URL", "").strip():
            tell("Starting a local Prefect server.")
            server = stack.enter_context(local_server(private / "prefect", port, environment))
            say(f"Prefect UI: {server.address}")
        _keep_running(schedule, server.environment if server else environment, private, server)


@contextmanager
def _only_schedule(private: Path, out: Path) -> Iterator[None]:
    try:
        held = FileLock(private / "serve.lock").acquire(blocking=False)
    except Timeout:
        raise ScheduleError(
            f"Another `averted serve` refreshes {out}. Stop it, or name another folder with --out."
        ) from None
    with held:
        yield


def _keep_running(
    schedule: Schedule, environment: dict[str, str], private: Path, server: LocalServer | None
) -> None:
    with tethered(
        "averted.serving.runner:main",
        [json.dumps(asdict(schedule))],
        cwd=private,
        env=environment,
        hears_ctrl_c=False,
    ) as runner:
        try:
            while runner.poll() is None:
                if server:
                    server.require_running()
                time.sleep(0.5)
        except KeyboardInterrupt:
            tell("Stopping.")
            stop(runner, _STOP_SECONDS)
            raise
    if runner.returncode == WRONG_INPUT:
        raise typer.Exit(WRONG_INPUT)  # The runner has said why.
    raise ServingError(f"The Prefect runner stopped by itself, with code {runner.returncode}.")
