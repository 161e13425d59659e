"""Runs each example of docs/layouts.md and compares what is read with the table printed there."""

import re

import pytest
import yaml

from tests.reading.studies import read, write
from tests.shared_data import ROOT

SECTIONS = (ROOT / "docs/layouts.md").read_text(encoding="utf-8").split("\n## ")[1:]

AGES = "age_min || case when age_max = 999 then '+' else '-' || age_max end"
READ = f"""
    select measure, region, date, dose, status, exclusion,
        printf('%g', amount) as amount, {AGES} as ages
    from (
        from raw.counts
        union all by name
        select *, 'hospitalization_rate' as measure, hospitalization_rate as amount
        from {{stg_season_rows}} where input = 'season_outcomes'
    )
"""
WEEKLY = f"""
    select * replace (printf('%g', amount) as amount), {AGES} as ages from {{stg_weekly_counts}}
"""


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.partition("\n")[0])
def test_example(tmp_path, section):
    files = dict(re.findall(r"^`([^`]+)`\n```\w+\n(.*?)```", section, re.MULTILINE | re.DOTALL))
    settings = yaml.safe_load(files.pop("study.yml", "files:"))["files"]
    for name, content in files.items():
        write(tmp_path / name, content)
    written = [name.removesuffix(".csv") for name in files]
    raw = read(tmp_path, settings, **dict.fromkeys([*(settings or ["cases"]), *written]))
    assert raw.messages("error") == []

    lines = re.findall(r"^\| (.*)\|$", section, re.MULTILINE)
    columns, *printed = [tuple(cell.strip() for cell in line.split("|")) for line in lines]
    selected = ", ".join(f"coalesce({column}::varchar, '')" for column in columns)
    measures = tuple(row[0] for row in printed)
    rows = WEEKLY if "week_start" in columns else READ
    found = raw.rows(f"select {selected} from ({rows}) where measure in {measures}")
    assert sorted(found) == sorted(printed)
