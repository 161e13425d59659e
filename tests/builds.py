"""Real `dbt build` runs, and reading what they built."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
import yaml
from pandas.testing import assert_frame_equal

from tests.shared_data import ROOT

BIN = Path(sys.executable).parent
DATABASE = "warehouse.duckdb"
# The command `dbt`, with the garbage collector as `averted run` sets it.
_DBT = (
    *(sys.executable, "-P", "-c"),
    "import averted.tether as t; t.collect_seldom(); from dbt.cli.main import cli; cli()",
)


@dataclass(frozen=True)
class Build:
    folder: Path

    @property
    def database(self):
        return self.folder / DATABASE

    @property
    def output(self):
        return (self.folder / "output.txt").read_text()

    @property
    def exit_code(self):
        return int((self.folder / "exit_code").read_text())

    @property
    def nodes(self):
        return json.loads((self.folder / "manifest.json").read_text())["nodes"]

    def succeeded(self):
        assert self.exit_code == 0, self.output[-4000:]
        return self

    def query(self, sql, *parameters):
        with duckdb.connect(self.database, read_only=True) as connection:
            return connection.execute(sql, parameters).df()

    def mart(self, name, **equal_to):
        conditions = "".join(f" and {column} = ?" for column in equal_to)
        return self.query(
            f"select * from marts.{name} where true{conditions} order by all", *equal_to.values()
        )

    def row(self, name, **equal_to):
        rows = self.mart(name, **equal_to)
        assert len(rows) == 1, rows
        return rows.iloc[0]


def dbt_build(study, scratch, folder, *arguments, over=None, **variables):
    """Build in `scratch`, where dbt keeps its parsing between builds, and keep it in `folder`."""
    database = scratch / DATABASE
    database.unlink(missing_ok=True)
    if over:
        shutil.copy(over.database, database)
    environment = {k: v for k, v in os.environ.items() if not k.startswith("AVERTED_")}
    environment |= {"AVERTED_WAREHOUSE": str(database), **variables}
    if study:
        environment["AVERTED_STUDY"] = str(study)
    paths = ["--target-path", scratch / "target", "--log-path", scratch / "logs"]
    finished = subprocess.run(
        [*_DBT, "build", "--no-use-colors", "--log-level-file", "none", *paths, *arguments],
        cwd=ROOT,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    folder.mkdir(parents=True, exist_ok=True)
    for made in (database, scratch / "target" / "manifest.json"):
        if made.exists():
            shutil.copy(made, folder)
    (folder / "output.txt").write_text(finished.stdout)
    (folder / "exit_code").write_text(str(finished.returncode))
    return Build(folder)


def assert_same_marts(one, other):
    """To the last digit, but for the columns that name a run."""
    per_run = ["run_id", "built_at", "input_hash"]
    for name in one.query("from duckdb_tables() where schema_name = 'marts'").table_name:
        first, second = (b.mart(name).drop(columns=per_run, errors="ignore") for b in (one, other))
        assert_frame_equal(first, second, check_exact=True, obj=name)


def copy_study(source, folder, **settings):
    """A writable copy of a study, with some settings changed, or removed by None."""
    shutil.copytree(source, folder, copy_function=shutil.copyfile, dirs_exist_ok=True)
    for path in (folder, *folder.rglob("*")):
        path.chmod(0o755 if path.is_dir() else 0o644)
    if settings:
        merged = yaml.safe_load((folder / "study.yml").read_text()) | settings
        kept = {name: value for name, value in merged.items() if value is not None}
        (folder / "study.yml").write_text(yaml.safe_dump(kept, sort_keys=False))
    return folder
