"""What runs in dbt's process: dbt itself, printing only the events that the parent acts on.

dbt's own JSON log formats every event before it looks at the level, a tenth of a small build.
"""

import sys
from typing import Any

from averted.building.events import HEARD
from averted.gate.engine import start_engine


def main() -> int:
    """The exit codes are those of the command `dbt`."""
    # First, so that Great Expectations is imported on another core while dbt is imported here.
    start_engine()
    from dbt.cli.main import dbtRunner
    from dbt_common.events.functions import env_scrubber, msg_to_json

    def print_if_heard(event: Any) -> None:
        if event.info.name in HEARD:
            sys.stdout.write(env_scrubber(msg_to_json(event)) + "\n")

    outcome = dbtRunner(callbacks=[print_if_heard]).invoke([*sys.argv[1:], "--log-level", "none"])
    if outcome.exception:
        print(env_scrubber(f"{type(outcome.exception).__name__}: {outcome.exception}"))
        return 2
    return 0 if outcome.success else 1
