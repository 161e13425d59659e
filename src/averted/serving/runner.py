"""The process that registers the schedule with a Prefect server and carries out its runs."""

import json
import os
import sys
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from prefect import get_client, serve
from prefect.client.schemas import StateType
from prefect.client.schemas.filters import DeploymentFilter, FlowRunFilter
from prefect.flows import load_flow_from_entrypoint
from prefect.schedules import Cron
from prefect.states import Crashed

from averted.project import PROJECT_DIR
from averted.serving.schedule import Schedule
from averted.tether import when_orphaned


def main() -> int:
    schedule = Schedule(**json.loads(sys.argv[1]))
    if fault := _server_fault():
        print(fault, file=sys.stderr)
        return 2
    refresh: Any = load_flow_from_entrypoint(f"{PROJECT_DIR / 'flows' / 'refresh.py'}:refresh")
    deployment = refresh.to_deployment(
        name=schedule.deployment_name,
        schedule=Cron(schedule.cron, timezone=schedule.timezone),
        parameters={
            "study": schedule.study,
            "out": schedule.out,
            "scheduler": schedule.scheduler,
            "settle_seconds": schedule.settle_seconds,
        },
    )
    print(
        f'Serving averted-refresh/{schedule.deployment_name} at "{schedule.cron}" '
        f"({schedule.timezone}).\nStop it with Ctrl-C.",
        flush=True,
    )
    close = partial(_close_lost_runs, schedule.deployment_name)
    close()
    when_orphaned.append(close)
    try:
        serve(deployment, limit=1, print_starting_message=False)
    finally:
        close()
    return 0


def _close_lost_runs(deployment: str) -> None:
    """Only this process carries out the deployment's runs, so any that seems under way is dead."""
    under_way = [StateType.PENDING, StateType.RUNNING, StateType.CANCELLING]
    # The server may have gone too. The next start then closes them.
    with suppress(Exception), get_client(sync_client=True) as client:
        for run in client.read_flow_runs(
            deployment_filter=DeploymentFilter.model_validate({"name": {"any_": [deployment]}}),
            flow_run_filter=FlowRunFilter.model_validate({"state": {"type": {"any_": under_way}}}),
        ):
            message = "`averted serve` was stopped while this run was under way."
            client.set_flow_run_state(run.id, Crashed(message=message), force=True)


def _server_fault() -> str | None:
    try:
        with get_client(sync_client=True) as client:
            client.hello()
    except Exception as error:  # The client has no one kind for a wrong address, key or version.
        host = urlsplit(os.environ["PREFECT_API_URL"]).netloc.rpartition("@")[2]
        return (
            f"The Prefect server in PREFECT_API_URL ({host or 'no host'}) cannot be used: {error}\n"
            "Check the address, which looks like http://HOST:4200/api, or unset PREFECT_API_URL "
            "to have a local server started."
        )
    return None
