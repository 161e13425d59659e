"""A Python program in a child process that cannot outlive its parent.

The parent holds the child's standard input open. However the parent ends, the system closes that
pipe, and the child then kills itself and all that it started. A line on the pipe asks it to end
as on SIGTERM, which Windows cannot send from one process to another.
"""

import atexit
import gc
import os
import pkgutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import psutil

# What a child still does once its parent has gone, and the time that it gets for it.
when_orphaned: list[Callable[[], None]] = []
_ORPHAN_SECONDS = 10


@contextmanager
def tethered(
    entry_point: str, arguments: Sequence[str], hears_ctrl_c: bool = True, **options: Any
) -> Iterator["subprocess.Popen[str]"]:
    """Run `module:function` with these arguments; it is killed if it outlasts the block."""
    # -P: a file in the working folder must not stand in for a library.
    command = [
        sys.executable,
        "-P",
        "-c",
        f"import {__name__} as t; t.run_child()",
        entry_point,
        *arguments,
    ]
    if not hears_ctrl_c:
        new_group = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", None)
        options |= {"creationflags": new_group} if new_group else {"start_new_session": True}
    # Whatever the console's code page, a region's name must not end a child that logs it.
    options["env"] = {**(options.get("env") or os.environ), "PYTHONUTF8": "1"}
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, encoding="utf-8", errors="replace", **options
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                _kill(_family(process.pid))
                process.wait()


def stop(process: "subprocess.Popen[str]", seconds: float) -> None:
    """Ask a child to end, and after so long kill what is left of it and of all that it started."""
    family = _family(process.pid) if process.poll() is None else []
    if process.stdin:
        with suppress(OSError):
            os.write(process.stdin.fileno(), b"\n")
    try:
        with suppress(subprocess.TimeoutExpired):
            process.wait(seconds)
    finally:
        _kill(family)


def collect_seldom() -> None:
    """Imports and dbt's parsing make millions of objects that live on, and each pass visits all."""
    gc.set_threshold(100_000, 20, 100)
    # At its exit Python would search them all once more.
    atexit.register(gc.freeze)


def _family(pid: int) -> list[psutil.Process]:
    try:
        head = psutil.Process(pid)
        return [*head.children(recursive=True), head]
    except psutil.NoSuchProcess:
        return []


def _kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


def _end_with_parent(pipe: int) -> None:
    while os.read(pipe, 1):
        if sys.platform == "win32":
            signal.raise_signal(signal.SIGTERM)
        else:
            os.kill(os.getpid(), signal.SIGTERM)
    _kill(_family(os.getpid())[:-1])
    for action in when_orphaned:
        last = threading.Thread(target=action, daemon=True)
        last.start()
        last.join(_ORPHAN_SECONDS)
    _kill(_family(os.getpid()))


def run_child() -> None:
    pipe = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    threading.Thread(target=_end_with_parent, args=(pipe,), daemon=True).start()
    entry_point = sys.argv.pop(1)
    collect_seldom()
    sys.exit(pkgutil.resolve_name(entry_point)())
