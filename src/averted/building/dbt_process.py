"""What runs in dbt's process: dbt itself, with its events sent to the parent and to a log.

dbt's own loggers format every event, some 5,000 of them, which slows a small build.
"""

import sys
from datetime import UTC
from pathlib import Path
from typing import Any, TextIO

from averted.building.events import HEARD
from averted.gate.engine import start_engine

_PASSED = ("success", "pass", "no-op")


class _Log:
    """dbt's debug log, without the details of steps that passed. Steps run one at a time."""

    def __init__(self, file: TextIO) -> None:
        self._file = file
        self._details: list[Any] | None = None

    def hear(self, event: Any) -> None:
        info = event.info
        if info.name == "NodeFinished":
            if event.data.run_result.status not in _PASSED:
                for detail in self._details or ():
                    self._write(detail)
            self._details = None
        if self._details is not None and info.level == "debug":
            self._details.append(info)
        else:
            self._write(info)
        if info.name == "NodeStart":
            self._details = []

    def _write(self, info: Any) -> None:
        from dbt_common.events.functions import env_scrubber

        moment = info.ts.ToDatetime(UTC).astimezone()
        self._file.write(f"{moment:%H:%M:%S.%f} {info.level}: {env_scrubber(info.msg)}\n")
        self._file.flush()


def main() -> int:
    """Takes the log's path and then dbt's arguments, and gives the exit code that `dbt` would."""
    # First, so that Great Expectations is imported on another core while dbt is imported here.
    start_engine()
    from dbt.cli.main import dbtRunner
    from dbt_common.events.functions import env_scrubber, msg_to_json

    def print_if_heard(event: Any) -> None:
        if event.info.name in HEARD:
            sys.stdout.write(env_scrubber(msg_to_json(event)) + "\n")

    log, *arguments = sys.argv[1:]
    Path(log).parent.mkdir(exist_ok=True)
    with Path(log).open("w", encoding="utf-8") as file:
        runner = dbtRunner(callbacks=[print_if_heard, _Log(file).hear])
        outcome = runner.invoke([*arguments, "--log-level", "none", "--log-level-file", "none"])
    if outcome.exception:
        print(env_scrubber(f"{type(outcome.exception).__name__}: {outcome.exception}"))
        return 2
    return 0 if outcome.success else 1
