"""A large input is summed a slice at a time, which must change nothing."""

import duckdb
import pytest

from averted.project import CAMPAIGN_STUDY, EXAMPLE_STUDY
from averted.reading import assembly
from averted.reading.load import load_study


def counts(study):
    with duckdb.connect() as connection:
        load_study(study, connection)
        tables = connection.sql(
            "select table_name from duckdb_columns() where column_name = 'amount'"
        )
        return {
            name: connection.sql(f"from raw.{name} order by all").fetchall()
            for (name,) in tables.fetchall()
        }


@pytest.mark.parametrize("study", [EXAMPLE_STUDY, CAMPAIGN_STUDY], ids=["example", "campaign"])
def test_slices_give_the_counts_of_one_pass(study, monkeypatch):
    whole = counts(study)
    assert len(whole["vaccinations"]) > 200
    monkeypatch.setattr(assembly, "_ROWS_AT_ONCE", 100)
    assert counts(study) == whole
