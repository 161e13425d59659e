"""What `averted init` and `averted fetch` say when they have written a study."""

import shlex
import subprocess
import sys
from pathlib import Path

from averted.cli.terminal import say


def announce_study(folder: Path, files: list[Path], remark: str) -> None:
    for file in files:
        say(f"Wrote {file}")
    say(f"\n{remark}")
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    for command in ("check", "run"):
        say(f"  {join(['averted', command, str(folder)])}")
