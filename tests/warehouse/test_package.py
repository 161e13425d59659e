"""The project as a package in someone else's, and dbt's habits in our own."""

import shutil
import subprocess

import duckdb
import pytest
import yaml

from averted.project import EXAMPLE_STUDY
from tests.builds import BIN, DATABASE, Build, copy_study
from tests.operations.processes import environment
from tests.shared_data import ROOT, shared
from tests.warehouse.test_real_studies import misses

COLUMNS = """
    select schema_name, table_name, column_index, column_name, data_type, comment
    from duckdb_columns() where not internal order by all
"""
HOST_MODELS = {
    "models/raw/population.sql": "{{ config(schema='raw') }} select 'ours' as owner",
    "models/marts/load_log.sql": "{{ config(schema='marts', materialized='incremental') }} "
    "select '{{ invocation_id }}' as run",
    # Names that the package has too.
    "models/stg_population.sql": "select 1 as unrelated",
    "models/diagnostics.sql": "select 1 as unrelated",
    "models/my_cases.sql": "select date as reported_on, * exclude (date) from lake.cases",
    "models/marts/dashboard.sql": "{{ config(schema='marts') }} "
    "select outcome, averted from {{ ref('impact_summary') }} "
    "where model = 'primary' and scenario = 'base' and is_total",
    "macros/generate_schema_name.sql": "{% macro generate_schema_name(name, node) %}"
    "{{ name or target.schema }}{% endmacro %}",
    "macros/exact_sum.sql": "{% macro exact_sum() %}wrong{% endmacro %}",
}


def dbt(*arguments, cwd):
    finished = subprocess.run(
        [BIN / "dbt", *arguments, "--no-use-colors"],
        cwd=cwd,
        env=environment(DO_NOT_TRACK="1"),
        capture_output=True,
        text=True,
    )
    assert finished.returncode == 0, finished.stdout[-4000:]
    return finished.stdout


class HostBuild(Build):
    def mart(self, name):
        return self.query(f"from averted_marts.{name}")


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    """A project whose own model holds California's cases. Its database already has tables."""
    folder = tmp_path_factory.mktemp("host")
    study = shared("california-2021/study")
    copy_study(study, folder / "study", files={"cases": {"columns": {"date": "reported_on"}}})
    (folder / "study/cases.csv").unlink()
    database = {"type": "duckdb", "path": str(folder / DATABASE), "threads": 4}
    documents = {
        "dbt_project.yml": {
            "name": "host",
            "profile": "host",
            "models": {"+materialized": "table"},
            "vars": {"averted_study": "study", "averted_inputs": {"cases": "my_cases"}},
        },
        "profiles.yml": {"host": {"target": "own", "outputs": {"own": database}}},
        "packages.yml": {"packages": [{"local": str(ROOT)}]},
    }
    for name, text in (HOST_MODELS | {k: yaml.safe_dump(v) for k, v in documents.items()}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    with duckdb.connect(folder / DATABASE) as connection:
        connection.execute(
            f"""
            create schema lake; create table lake.cases as from '{study}/cases.csv';
            create schema marts; create table marts.load_log as select 'earlier' as run;
            create schema raw; create table raw.cases as select 'loaded by hand' as note
            """
        )
    dbt("deps", cwd=folder)
    # The real build comes after a dry run, so every test here shows that one leaves no trace.
    dbt("build", "--empty", cwd=folder)
    shutil.copy(folder / DATABASE, folder / "dry_run.duckdb")
    dbt("build", "--project-dir", folder, "--profiles-dir", folder, cwd=folder.parent)
    return HostBuild(folder)


def test_the_host_gets_every_published_figure_from_its_own_model(host):
    assert misses(host, "california-2021/expected/published.csv", 149) == []
    averted = host.query("from marts.dashboard").set_index("outcome").averted
    assert averted["cases"] == pytest.approx(1_523_470, abs=6)
    assert "the model my_cases" in set(host.query("from averted_raw.files").file)


def test_the_host_loses_nothing_and_gains_no_table_in_its_schemas(host):
    assert list(host.query("from raw.population").owner) == ["ours"]
    assert "earlier" in set(host.query("from marts.load_log").run)
    tables = host.query("from information_schema.tables where table_schema not like 'averted%'")
    assert set(tables.table_schema + "." + tables.table_name) == {
        *("lake.cases", "raw.cases", "raw.population", "marts.load_log", "marts.dashboard"),
        *("main.stg_population", "main.diagnostics", "main.my_cases"),
    }


def test_a_dry_run_in_the_host_makes_every_table_that_a_real_one_does(host):
    with duckdb.connect(host.folder / "dry_run.duckdb", read_only=True) as dry:
        assert dry.sql(COLUMNS).df().equals(host.query(COLUMNS))
        assert dry.sql("from marts.dashboard").fetchall() == []


def test_the_host_can_build_only_what_its_own_mart_needs(host):
    """This changes the host's data, so it stands after the tests that read them."""
    before = host.mart("run_info").run_id[0]
    with duckdb.connect(host.database) as connection:
        connection.execute("update lake.cases set deaths = 2 * deaths")
    dbt("build", "--select", "+dashboard", cwd=host.folder)
    averted = host.query("from marts.dashboard").set_index("outcome").averted
    assert averted["deaths"] == pytest.approx(2 * 19_430, abs=12)
    assert host.mart("run_info").run_id[0] == before


def test_a_dry_run_needs_no_study_and_leaves_every_mart_with_no_rows(example, build, tmp_path):
    dry = build(tmp_path / "absent", "--empty", over=example).succeeded()
    assert dry.query(COLUMNS).equals(example.query(COLUMNS))
    marts = dry.query("from duckdb_tables() where schema_name = 'marts'").table_name
    assert {len(dry.mart(name)) for name in marts} == {0}


def test_selecting_one_mart_leaves_the_others_alone(example, build):
    partial = build(EXAMPLE_STUDY, "--select", "+impact_summary", over=example).succeeded()
    marts = "select table_name from duckdb_tables() where schema_name = 'marts' order by all"
    assert partial.query(marts).equals(example.query(marts))
    assert partial.mart("run_info").equals(example.mart("run_info"))
    assert partial.mart("impact_summary").equals(example.mart("impact_summary"))
