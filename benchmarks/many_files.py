"""`averted check` of a folder with one small file for each day."""

from datetime import date, timedelta
from pathlib import Path

import numpy as np

from benchmarks.builds import BIN
from benchmarks.measuring import measure

FIRST_DAY = date(2021, 1, 4)
AGES = ("18-49", "50-64", "65-79", "80+")


def daily_study(folder: Path, files: int, seed: int = 1) -> Path:
    """Each file has a title, a footer, dates with the day first, and 40 rows."""
    random = np.random.default_rng(seed)
    (folder / "daily").mkdir(parents=True)
    for day in (FIRST_DAY + timedelta(days=each) for each in range(files)):
        rows = [
            f"{day:%d/%m/%Y},District {district},{age},{random.poisson(5)}"
            for district in range(10)
            for age in AGES
        ]
        lines = [f"Deaths on {day}", "date,district,age,deaths", *rows, "Source: simulated"]
        (folder / "daily" / f"{day}.csv").write_text("\n".join(lines))
    (folder / "population.csv").write_text("age,population\n18+,5000000\n")
    (folder / "vaccinations.csv").write_text(f"date,age,first_doses\n{FIRST_DAY},18+,3000000\n")
    (folder / "study.yml").write_text(
        f"name: A file a day\nstart: {FIRST_DAY}\nage_groups: {{18+: {{}}}}\n"
        "files: {deaths: {path: daily/*.csv}}\n"
    )
    return folder


def check(folder: Path) -> None:
    few, many = (
        measure(BIN / "averted", "check", daily_study(folder / str(files), files))
        for files in (100, 1000)
    )
    print(f"Check of 1,000 daily files: {many} (target: 30 s)")
    print(f"    {many.seconds / few.seconds:.1f} times as long as 100 files")
