"""The input layer, the marts' contracts, and the singular tests' power to fail."""

import shutil

import duckdb
import pytest

from averted.reading.tables import TABLES
from tests.builds import DATABASE
from tests.shared_data import ROOT


@pytest.fixture(scope="module")
def models(example):
    return {key: node for key, node in example.nodes.items() if key.startswith("model.")}


def test_only_the_input_layer_reads_raw_and_it_has_a_typed_model_for_each_table(models):
    readers = {
        node["name"]: node
        for node in models.values()
        if node["sources"] or "model.averted.study_files" in node["depends_on"]["nodes"]
    }
    assert set(readers) == {f"input_{table}" for table in TABLES}
    for table, columns in TABLES.items():
        described = readers[f"input_{table}"]["columns"].values()
        assert {c["name"]: c["data_type"] for c in described if c["description"]} == columns


def test_every_mart_has_a_contract_and_its_ages(models):
    marts = [node for node in models.values() if node["schema"] == "marts"]
    assert [node["name"] for node in marts if not node["contract"]["enforced"]] == []
    by_age = [node for node in marts if "age_group" in node["columns"]]
    assert by_age
    assert [node["name"] for node in by_age if "ages" not in node["columns"]] == []


def test_every_ref_names_our_package(example):
    """Otherwise a host project's model of the same name would take the place of ours."""
    nodes = example.nodes.values()
    assert [
        n["name"] for n in nodes if any(r["package"] != "averted" for r in n.get("refs", []))
    ] == []


TOTAL = "region = 'All' and scenario = 'base' and is_total"
BAD_ROWS = {
    "age_groups_add_up_to_their_total": "update marts.net_impact_summary "
    "set averted = averted + 1 where age_group = '65+'",
    "doses_add_up_to_the_summary": "update marts.impact_summary set model = 'dose_cohort'",
    "doses_by_product_add_up": "delete from intermediate.int_product_doses where week_index = 70",
    "marts_keep_their_grain": "insert into marts.impact_summary from marts.impact_summary limit 1",
    "phases_add_up_to_the_summary": "update marts.impact_by_phase set averted = null",
    "read_is_used_plus_excluded": "update marts.outcomes_weekly set observed = 0 "
    "where outcome = 'deaths' and age_group = '65+'",
    "seasonal_illnesses_are_conserved": "update marts.seasonal_impact set observed = observed + 1",
    "summary_observes_the_weekly_counts": "update marts.impact_summary "
    "set observed = observed + 1 where outcome = 'hospitalizations'",
    "weeks_add_up_to_the_summary": f"delete from marts.impact_weekly where {TOTAL} "
    "and month(week_start) = 8",
}


@pytest.mark.parametrize("name", [path.stem for path in (ROOT / "tests/dbt").glob("*.sql")])
def test_a_singular_test_fails_on_bad_rows(example, tmp_path, name):
    sql = example.nodes[f"test.averted.{name}"]["compiled_code"]
    with duckdb.connect(shutil.copy(example.database, tmp_path / DATABASE)) as connection:
        assert connection.execute(sql).fetchall() == []
        connection.execute(BAD_ROWS[name])
        assert connection.execute(sql).fetchall()


def test_the_test_of_grains_covers_every_mart(example, models):
    tested = example.nodes["test.averted.marts_keep_their_grain"]["depends_on"]["nodes"]
    assert set(tested) == {key for key, node in models.items() if node["schema"] == "marts"}
