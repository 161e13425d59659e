"""What runs in dbt's process."""

import sys

from averted.gate.engine import start_engine


def main() -> int:
    """Takes dbt's arguments, and gives the exit code that `dbt` would."""
    # First, so that Great Expectations is imported on another core while dbt is imported here.
    start_engine()
    from dbt.cli.main import dbtRunner

    outcome = dbtRunner().invoke(sys.argv[1:])
    return 0 if outcome.success else 2 if outcome.exception else 1
