"""Five million rows from a real Postgres, one for each case."""

import sys
from pathlib import Path

import yaml

from benchmarks.builds import READ, weekly_study
from benchmarks.measuring import measure
from tests.postgres import programs, running_postgres


def line_list(folder: Path) -> None:
    if not programs():
        print("A query: skipped, as Postgres is not installed")
        return
    study = weekly_study(1, folder)
    settings = yaml.safe_load((study / "study.yml").read_text())
    with running_postgres() as server:
        server.sql(f"""
            create unlogged table people as
            select n as id, date '{settings["start"]}' + (658 * random() ^ 2)::int as date,
                (90 * random())::int as age, 'Area 0000' as region, random() < 0.01 as deaths
            from setseed(0), generate_series(1, 5000000) as n
        """)
        for rows in (500_000, 5_000_000):
            query = f"select * from people limit {rows}"
            settings["files"] = {"cases": {"database": "SOURCE", "query": query, "line_list": True}}
            (study / "study.yml").write_text(yaml.safe_dump(settings))
            counted = (
                f"; assert c.sql('select sum(rows_read) from raw.files').fetchone()[0] > {rows}"
            )
            measured = measure(sys.executable, "-c", READ + counted, study, SOURCE=server.url())
            print(f"Reading {rows:,} rows from a query: {measured} (target: 2,000 MB)")
