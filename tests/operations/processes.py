"""The real command, and other programs, as processes."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil

from tests.builds import BIN

# Only so that a broken test ends: nothing is expected to come near it.
PATIENCE_SECONDS = 900


def environment(**variables):
    foreign = ("AVERTED_", "PREFECT_", "DO_NOT_TRACK", "COLUMNS")
    return {k: v for k, v in os.environ.items() if not k.startswith(foreign)} | variables


def averted(*arguments, cwd=None, command=BIN / "averted", **variables):
    return subprocess.run(
        [command, *map(str, arguments)],
        cwd=cwd,
        env=environment(**variables),
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )


@contextmanager
def started(*command, output=subprocess.PIPE, cwd=None, **variables):
    with subprocess.Popen(
        list(map(str, command)),
        cwd=cwd,
        env=environment(**variables),
        stdin=subprocess.PIPE,
        stdout=output,
        stderr=subprocess.STDOUT,
        text=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def python(script, *arguments, **variables):
    return started(sys.executable, "-u", "-c", script, *arguments, **variables)


@contextmanager
def holder(database, read_only=False, **variables):
    """Another process with the database open, and a function that runs SQL in it."""
    script = (
        "import duckdb, sys\n"
        f"connection = duckdb.connect(sys.argv[1], read_only={read_only})\n"
        "for line in sys.stdin: print(connection.execute(line).fetchall())"
    )
    with python(script, database, **variables) as process:

        def ask(sql):
            print(sql, file=process.stdin, flush=True)
            return process.stdout.readline().strip()

        assert ask("select 1") == "[(1,)]"
        yield ask


def read_until(process, text):
    seen = ""
    for line in process.stdout:
        seen += line
        if text in line:
            return seen
    raise AssertionError(f"It ended without {text!r}:\n{seen}")


def eventually(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.5)
    return result


def descendants(process):
    return psutil.Process(process.pid).children(recursive=True)


def have_ended(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                return False
    return True
