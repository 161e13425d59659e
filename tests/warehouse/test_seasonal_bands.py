"""Seasonal counts of a whole population, and bands that are parts of a wider group."""

import pytest

from averted.summary import understanding
from averted.summary.plain_text import as_plain_text
from tests.reading.studies import Raw, assert_says, write

PEOPLE = "age,population\n0-64,5\n65-69,40000\n70-74,20000\n75+,40000\n"


def study(folder, outcomes, coverage="coverage_pct\n65+,50", settings="", **others):
    def monthly(text):
        header, *rows = text.split("\n")
        return f"season,month,age,{header}\n" + "".join(f"a,2025-11,{row}\n" for row in rows)

    write(folder / "study.yml", f"name: Test\ndisease: rsv\n{settings}")
    files = {"season_outcomes": monthly(outcomes), "season_coverage": monthly(coverage)}
    files["season_parameters"] = "season,age,population,ve_pct\na,65+,100000,60\n"
    for name, content in (files | others).items():
        write(folder / f"{name}.csv", content)
    return Raw(folder)


def month(raw):
    assert raw.failed("error") == raw.failed("warning") == []
    (row,) = raw.rows("select illnesses, coverage_pct, coverage_se_pct from {stg_season_months}")
    return pytest.approx(row)


def test_counts_with_no_catchment_are_of_everyone_and_add_up(tmp_path):
    raw = study(tmp_path, "hospitalizations\n65-74,30\n75+,90")
    assert month(raw) == (120, 50, 0)
    for model in understanding.MODELS:
        raw.project.ref(model)
    said = as_plain_text(understanding.understanding(raw.connection), 200)
    assert_says(said, "of the whole population", "120 admissions", "50%")


def test_rates_and_coverage_are_averaged_by_the_population(tmp_path):
    rates = "hospitalization_rate\n65-74,50\n75+,200"
    coverage = "coverage_pct,coverage_se_pct\n65-74,40,5\n75+,70,10"
    assert_says(
        " ".join(study(tmp_path, rates, coverage).failed("error")), "65-74", "population.csv"
    )
    raw = study(tmp_path, rates, coverage, population=PEOPLE)
    assert month(raw) == (30 + 80, 52, 5)
    assert raw.rows("from {exclusions}") == []


def test_a_catchment_weighs_its_rate(tmp_path):
    rates = "hospitalization_rate,catchment_population\n65-74,50,3000\n75+,200,1000"
    assert month(study(tmp_path, rates)) == (87.5, 50, 0)


@pytest.mark.parametrize("people", ["65+,9", "65-69,9\n70+,9", "65-69,9\n75+,9", "70-74,9\n75+,9"])
def test_a_population_that_does_not_fill_the_bands_is_no_weight(tmp_path, people):
    rates = "hospitalization_rate\n65-74,50\n75+,200"
    raw = study(tmp_path, rates, population=f"age,population\n{people}\n")
    assert_says(" ".join(raw.failed("error")), "ages 65-74 are a part")


def test_sites_add_up_with_their_catchments_and_causes_share_one(tmp_path):
    settings = "files: {season_outcomes: {add_up: [part]}}"
    rows = "part,hospitalizations,catchment_population\n65+,A,3,10000\n65+,B,5,{}"
    assert month(study(tmp_path, rows.format(30000), settings=settings)) == (20, 50, 0)
    assert month(study(tmp_path, rows.format(10000), settings=settings)) == (80, 50, 0)


def test_coverage_as_fractions(tmp_path):
    given = "hospitalizations\n65+,9", "coverage_pct,coverage_se_pct\n65+,0.57,0.02"
    assert_says(" ".join(study(tmp_path, *given).failed("error")), "unit: fraction")
    raw = study(tmp_path, *given, settings="files: {season_coverage: {unit: fraction}}")
    assert month(raw) == (9, 57, 2)
