"""How near the transmission model comes: python -m benchmarks.total_effect [REGIONS [SEED]]

Each family of the transmission simulator is one study, with a survey and a roughly right matrix.
"""

import sys
import tempfile
import time
import tracemalloc
from pathlib import Path
from unittest import mock

import duckdb
import pandas as pd

from averted.building.direct import Project
from averted.methods import drift
from averted.reading.load import load_study
from benchmarks.builds import dbt_build, estimates
from studies.epidemic import Study
from studies.transmission import FAMILIES, simulate_transmission

WORKING = [name for name, family in FAMILIES.items() if family.strength]
_FIGURES = """
    select region, outcome, observed, averted, averted_lower, averted_upper, verdict from {}
    where model = 'transmission' and is_total and outcome = 'cases'
"""


def family_study(name: str, regions: int, seed: int, size: float = 1.5e6) -> Study:
    study = simulate_transmission(FAMILIES[name], regions, seed + list(FAMILIES).index(name), size)
    study.settings["models"] = ["alternative", "transmission"]
    return study


def estimated(study: Study) -> pd.DataFrame:
    """One row for each region, beside the total truth."""
    with tempfile.TemporaryDirectory() as folder, duckdb.connect() as connection:
        load_study(study.write(Path(folder)), connection)
        summary = Project(connection).ref("impact_summary")
        return connection.sql(_FIGURES.format(summary)).df().merge(study.truth)


def scores(rows: pd.DataFrame) -> pd.Series:
    return pd.Series(
        {
            "regions": len(rows),
            "range holds %": 100
            * rows.total.between(rows.averted_lower, rows.averted_upper).mean(),
            "over truth": (rows.averted / rows.total.where(rows.total > 1)).median(),
            "width": ((rows.averted_upper - rows.averted_lower) / rows.averted).median(),
            "over observed": (rows.averted / rows.observed).median(),
            "not ok %": 100 * (rows.verdict != "ok").mean(),
            "unreliable %": 100 * (rows.verdict == "unreliable").mean(),
        }
    )


def speed(folder: Path) -> None:
    """Five groups, 46 weeks of vaccination and 1,000 draws. Regions this few use no processes."""
    for regions in (10, 100):
        study = family_study("sound", regions, seed=1).write(folder / str(regions))
        with duckdb.connect() as connection:
            load_study(study, connection)
            project = Project(connection)
            for model in ("int_product_doses", "int_surveys", "int_weekly_risks", "stg_contacts"):
                project.ref(model)
            before = time.process_time()
            project.ref("int_transmission_replays")
            seconds = (time.process_time() - before) / (regions + 1)
            del project.built["int_transmission_replays"]
            tracemalloc.start()
            project.ref("int_transmission_replays")
            peak = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
        print(
            f"{regions} regions: {seconds:.2f} CPU s a region (target: 0.5), arrays {peak:.0f} MB"
        )
    marts = []
    for scheduler in ("", "local"):
        dbt_build(f"10 regions{scheduler and ' on Dask'}", folder / "10", folder, "t", scheduler)
        marts.append(estimates(folder))
    print(f"    the estimates are {'identical' if marts[0] == marts[1] else 'DIFFERENT'}")


def main(regions: int = 40, seed: int = 1) -> None:
    rows = {name: estimated(family_study(name, regions, seed)) for name in FAMILIES}
    rows["all with a working vaccine"] = pd.concat(rows[name] for name in WORKING)
    rows["sound, 30,000 people"] = estimated(family_study("sound", regions, seed, size=30_000))
    with mock.patch.object(drift, "_ROUNDS", 0):
        for name in (name for name in FAMILIES if name.startswith("testing")):
            rows[f"{name}, cases as they are"] = estimated(family_study(name, regions, seed))
    print(pd.DataFrame({name: scores(each) for name, each in rows.items()}).T.round(2).to_string())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
