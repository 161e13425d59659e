"""`averted run` and `averted check`, beside a release and the stack's own imports."""

import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median

from averted.project import PROJECT_DIR
from benchmarks.builds import BIN, CALIFORNIA, IMPORTS, weekly_study
from benchmarks.cohorts import cohort_study
from benchmarks.measuring import measure, print_stages

RELEASE = "102e90b"


def _released(folder: Path) -> dict[str, Path]:
    """The variables under which this environment runs the release's code."""
    archive = folder / "release.tar"
    subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=PROJECT_DIR, check=True)
    shutil.unpack_archive(archive, folder / "release")
    return {"PYTHONPATH": folder / "release" / "src"}


def _one_state(folder: Path) -> Path:
    return CALIFORNIA if CALIFORNIA.is_dir() else weekly_study(1, folder)


def refreshes(folder: Path) -> None:
    """The two take turns, since the machine's speed drifts. Each has run in its folder before."""
    versions = {RELEASE: _released(folder), "now": {}}
    for name, variables in versions.items():
        measure(BIN / "averted", "run", _one_state(folder), "--out", folder / name, **variables)
    for title, study, turns, target in (
        ("One state", _one_state(folder), 5, 0.9),
        ("600 regions by dose", cohort_study(folder, 600), 3, 0.75),
    ):
        seconds: dict[str, list[float]] = {name: [] for name in versions}
        for name in [*versions] * turns:
            out = folder / name
            measured = measure(BIN / "averted", "run", study, "--out", out, **versions[name])
            seconds[name].append(measured.seconds)
            if len(seconds[name]) == turns:
                print(f"{title}, {name}: median {median(seconds[name]):.1f} s; last {measured}")
                print_stages(measured, next(out.rglob("dbt.log")))
        before, now = map(median, seconds.values())
        print(f"    {now / before:.2f} times as long as {RELEASE} (target: at most {target})")


def check(folder: Path) -> None:
    sound, faulty = _one_state(folder), folder / "faulty"
    shutil.copytree(sound, faulty, copy_function=shutil.copyfile)
    with (faulty / "population.csv").open("a") as file:
        file.write("many,many,many\n")
    commands = {
        "imports": ((sys.executable, "-c", IMPORTS), 0),
        "a fault that the reader finds (target: 0.4)": ((BIN / "averted", "check", faulty), 2),
        "a sound study (target: 1.5)": ((BIN / "averted", "check", sound), 0),
    }
    turns = [
        {
            name: measure(*command, expected=code).seconds
            for name, (command, code) in commands.items()
        }
        for _ in range(5)
    ]
    for name in commands:
        ratio = median(turn[name] / turn["imports"] for turn in turns)
        seconds = median(turn[name] for turn in turns)
        print(f"Check, {name}: {seconds:.1f} s, {ratio:.2f} times the imports")
