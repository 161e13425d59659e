"""`plain_table` and `plain_view`, in a project of three models."""

import shutil
import subprocess

import duckdb
import yaml

from tests.builds import BIN, DATABASE
from tests.operations.processes import environment
from tests.shared_data import ROOT


def test_they_replace_the_other_kind_run_hooks_and_enforce_contracts(tmp_path):
    for folder in ("macros", "models"):
        (tmp_path / folder).mkdir()
    for name in ("profiles.yml", "macros/materializations.sql"):
        shutil.copy(ROOT / name, tmp_path / name)
    (tmp_path / "dbt_project.yml").write_text("{name: averted, profile: averted}")
    settings = {
        "was_a_table": {"materialized": "plain_view"},
        "hooked": {"materialized": "plain_table", "post_hook": "insert into {{ this }} values (2)"},
        "mistyped": {"materialized": "plain_view", "contract": {"enforced": True}},
    }
    columns = [{"name": "n", "data_type": "date"}]
    models = [{"name": name, "config": own, "columns": columns} for name, own in settings.items()]
    (tmp_path / "models/_models.yml").write_text(yaml.safe_dump({"models": models}))
    for name in settings:
        (tmp_path / f"models/{name}.sql").write_text("select 1 as n -- a closing comment")
    database = tmp_path / DATABASE
    with duckdb.connect(database) as connection:
        connection.execute("create table was_a_table as select 0 as n")

    finished = subprocess.run(
        [BIN / "dbt", "build", "--no-use-colors"],
        cwd=tmp_path,
        env=environment(AVERTED_WAREHOUSE=str(database), DO_NOT_TRACK="1"),
        capture_output=True,
        text=True,
    )

    assert "data type mismatch" in finished.stdout
    with duckdb.connect(database) as connection:
        kinds = connection.sql("select table_name, table_type from information_schema.tables")
        assert dict(kinds.fetchall()) == {"was_a_table": "VIEW", "hooked": "BASE TABLE"}
        assert connection.sql("from hooked order by n").fetchall() == [(1,), (2,)]
