"""What runs in dbt's process: dbt itself, printing only the events that the parent acts on.

dbt's own JSON log formats every event before it looks at the level, a tenth of a small build.
"""

import sys
from typing import Any

from dbt.cli.main import dbtRunner
from dbt_common.events.functions import env_scrubber, msg_to_json

from averted.building.events import HEARD


def main() -> int:
    """The exit codes are those of the command `dbt`."""
    outcome = dbtRunner(callbacks=[_print_if_heard]).invoke([*sys.argv[1:], "--log-level", "none"])
    if outcome.exception:
        print(env_scrubber(f"{type(outcome.exception).__name__}: {outcome.exception}"))
        return 2
    return 0 if outcome.success else 1


def _print_if_heard(event: Any) -> None:
    if event.info.name in HEARD:
        sys.stdout.write(env_scrubber(msg_to_json(event)) + "\n")
