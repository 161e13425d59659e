"""Whole builds, with every scenario and test, on studies generated with a seed."""

import sys
from pathlib import Path

import duckdb
import numpy as np

from averted.project import PROJECT_DIR
from benchmarks.line_list import write_line_list_study
from benchmarks.measuring import Measured, measure, print_stages
from studies.epidemic import Design, simulate_epidemic
from studies.seasons import simulate_seasons

BIN = Path(sys.executable).parent
CALIFORNIA = PROJECT_DIR.parent / "shared" / "data" / "california-2021" / "study"
ESTIMATES = ("impact_summary", "impact_weekly", "net_impact_summary", "what_if_summary")
IMPORTS = "import dbt.cli.main, dbt.adapters.duckdb, great_expectations, statsmodels.api"
READ = (
    "import sys, duckdb, pathlib, averted.reading.load as reader; "
    "reader.load_study(pathlib.Path(sys.argv[1]), c := duckdb.connect())"
)


def populations(regions: int) -> dict[str, int]:
    """About as uneven as the counties of the United States."""
    sizes = np.random.default_rng(0).lognormal(np.log(26_000), 1.4, regions).clip(500, 1e7)
    return {f"Area {number:04}": int(size) for number, size in enumerate(sizes)}


def weekly_study(regions: int, folder: Path) -> Path:
    """With as many weeks in each period as the paper's study."""
    design = Design(
        populations(regions), weeks=94, calibration_week=22, era_week=48, variant_week=74
    )
    return simulate_epidemic(design).write(folder / f"weekly-{regions}")


def dbt_build(
    name: str, study: Path, folder: Path, target: str = "target", scheduler: str = ""
) -> Measured:
    log = folder / "logs" / "dbt.log"
    for earlier in (folder / "warehouse.duckdb", log):
        earlier.unlink(missing_ok=True)
    measured = measure(
        *(BIN / "dbt", "build", "--project-dir", PROJECT_DIR, "--profiles-dir", PROJECT_DIR),
        *("--target-path", folder / target, "--log-path", log.parent),
        AVERTED_STUDY=study,
        AVERTED_SCHEDULER=scheduler,
        AVERTED_WAREHOUSE=folder / "warehouse.duckdb",
    )
    print(f"{name}: {measured}")
    print_stages(measured, log)
    return measured


def estimates(folder: Path) -> list[object]:
    """A checksum of each mart of estimates in the last build."""
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as connection:
        return [
            connection.sql(f"select sum(hash(mart)) from marts.{name} as mart").fetchall()
            for name in ESTIMATES
        ]


def one_state(folder: Path) -> None:
    has_real = CALIFORNIA.is_dir()
    name = "California" if has_real else "One simulated region"
    study = CALIFORNIA if has_real else weekly_study(1, folder)
    imports = min(measure(sys.executable, "-c", IMPORTS).seconds for _ in range(3))
    print(f"Importing dbt, Great Expectations and statsmodels: {imports:.1f} s")
    for parsing in ("first parse", "parsed before"):
        ratio = dbt_build(f"{name}, {parsing}", study, folder, "state").seconds / imports
        print(f"    {ratio:.1f} times the imports (target: at most 4)")


def line_list(folder: Path) -> None:
    """The same cases as one row a person, with ages in years, and then ten times those rows."""
    study = CALIFORNIA if CALIFORNIA.is_dir() else weekly_study(1, folder)
    readings = []
    for copies in (10, 1):
        rows = write_line_list_study(study, folder / "people", copies)
        readings.append(measure(sys.executable, "-c", READ, folder / "people"))
        print(f"Reading {rows:,} rows: {readings[-1]}")
    print(f"    {readings[0].seconds / readings[1].seconds:.1f} times as long (target: at most 10)")

    builds, marts = [], []
    for name, each in {"Weekly counts": study, "A line list": folder / "people"}.items():
        builds.append(dbt_build(name, each, folder, name))
        marts.append(estimates(folder))
    print(f"    {builds[1].seconds - builds[0].seconds:.1f} s more (target: at most 15)")
    print(f"    the estimates are {'identical' if marts[0] == marts[1] else 'DIFFERENT'}")


def regions(folder: Path) -> None:
    few, many = (
        dbt_build(f"{n} regions", weekly_study(n, folder), folder, str(n)) for n in (58, 580)
    )
    print(f"    {many.seconds / few.seconds:.1f} times as long as 58 (target: at most 10)")
    serial = estimates(folder)
    on_dask = dbt_build("580 regions on Dask", folder / "weekly-580", folder, "dask", "local")
    print(f"    {on_dask.seconds / many.seconds:.2f} times as long as without it")
    print(f"    the estimates are {'identical' if estimates(folder) == serial else 'DIFFERENT'}")


def country(folder: Path) -> None:
    out = folder / "out"
    measured = measure(BIN / "averted", "run", weekly_study(3143, folder), "--out", out)
    print(f"3,143 regions, built and published: {measured} (target: 600 s, 4,000 MB)")
    print_stages(measured, next(out.rglob("dbt.log")))


def seasons(folder: Path) -> None:
    sizes = {name: 100 * size for name, size in populations(50).items()}
    study = simulate_seasons(sizes, range(2005, 2020)).write(folder / "seasons")
    dbt_build("15 seasons x 50 regions x 6 ages (target: 60 s, 2,000 MB)", study, folder)
