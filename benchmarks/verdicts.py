"""How often the headline and its verdict are right: python -m benchmarks.verdicts [REGIONS [SEED]]

Each family of the transmission simulator is one study, built with and without its contacts.
"""

import sys
import tempfile
from pathlib import Path

import duckdb
import pandas as pd

from averted.building.direct import Project
from averted.reading.load import load_study
from studies.transmission import FAMILIES, simulate_transmission

WRONG_BEYOND = 0.3
_FIGURES = """
    select region, outcome, model, averted, verdict from {int_estimates}
    where is_offered and is_total
    union all
    select region, outcome, 'headline', averted, verdict from {int_headline}
"""


def judged_family(name: str, regions: int, seed: int, has_contacts: bool = True) -> pd.DataFrame:
    """One row for each region, outcome and model, beside the direct truth."""
    study = simulate_transmission(FAMILIES[name], regions, seed + list(FAMILIES).index(name))
    del study.tables["serosurvey"]
    if not has_contacts:
        del study.tables["contacts"]
    with tempfile.TemporaryDirectory() as folder, duckdb.connect() as connection:
        load_study(study.write(Path(folder)), connection)
        project = Project(connection)
        tables = {each: project.ref(each) for each in ("int_estimates", "int_headline")}
        rows = connection.sql(_FIGURES.format(**tables)).df().merge(study.truth)
    is_right = (rows.averted - rows.direct).abs() <= WRONG_BEYOND * rows.direct
    ratio = rows.averted / rows.direct.where(rows.direct > 1)
    return rows.assign(family=name, has_contacts=has_contacts, is_right=is_right, ratio=ratio)


def scores(rows: pd.DataFrame) -> pd.Series:
    right, ok = rows[rows.is_right], rows[rows.verdict == "ok"]
    return pd.Series(
        {
            "figures": len(rows),
            "right": len(right),
            "ok": len(ok),
            "ok but wrong %": 100 * (~ok.is_right).mean(),
            "right but unreliable %": 100 * (right.verdict == "unreliable").mean(),
            "right and ok %": 100 * (right.verdict == "ok").mean(),
            "median over truth": rows.ratio.median(),
        }
    )


def main(regions: int = 40, seed: int = 1) -> None:
    rows = pd.concat(
        judged_family(name, regions, seed, has_contacts)
        for has_contacts in (True, False)
        for name in FAMILIES
    )
    cases, deaths = (rows[rows.outcome == outcome] for outcome in ("cases", "deaths"))
    headline = cases[(cases.model == "headline") & cases.has_contacts]
    milder = deaths[(deaths.family == "milder breakthroughs") & deaths.has_contacts]
    for title, part, keys in (
        ("Cases, all families", cases, ["has_contacts", "model"]),
        ("The headline's cases with contacts", headline, ["family"]),
        ("Deaths with milder breakthroughs", milder, ["model"]),
    ):
        table = part.groupby(keys, sort=False).apply(scores, include_groups=False)
        print(f"\n{title}\n{table.round(2).to_string()}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
