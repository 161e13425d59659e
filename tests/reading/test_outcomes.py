"""Outcomes that a study adds, and names that a study of format version 1 may use otherwise."""

import pytest

from averted.reading.own_outcomes import study_inputs
from averted.study.fingerprint import study_files
from tests.reading.studies import assert_says, read, write

ICU = "date,age,icu_admissions\n2021-01-04,18+,2\n"


def test_one_row_adds_an_outcome_as_a_file_or_as_a_column(tmp_path):
    raw = read(
        tmp_path,
        outcomes="outcome\nVentilated patients\nselect\n",
        ventilated_patients="date,age,Ventilated Patients\n2021-01-04,18+,3\n",
        cases="date,age,cases,select\n2021-01-04,0-17,5,1\n",
    )
    assert raw.bands("ventilated_patients") == {"18-999": 3}
    assert raw.bands("select") == {"0-17": 1}
    assert raw.rows("select label from raw.outcomes") == [("Ventilated patients",), ("select",)]
    watched = {file.name for file in study_files(tmp_path, study_inputs(tmp_path))}
    assert {"outcomes.csv", "ventilated_patients.csv"} <= watched


def test_an_own_outcome_has_settings_like_any_input(tmp_path):
    write(tmp_path / "s.csv", "date,age,n\n2021-01-04,18+,3\n2021-01-11,18+,5\n")
    files = {"strokes": {"path": "s.csv", "columns": {"strokes": "n"}, "cumulative": True}}
    raw = read(tmp_path, files, outcomes="outcome\nstrokes\n")
    assert raw.days("strokes") == {"2021-01-04": 3, "2021-01-11": 2}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id,outcome\n1,died\n2,recovered\n", 'the column "id" is unknown'),
        ("outcome\ndied\ndied\n", "line 3"),
        ("outcome\npopulation\n", "the name is taken"),
        ("outcome\nage\n", "the name is taken"),
        ("outcome\n" + "".join(f"o{n}\n" for n in range(31)), "limit of 30"),
        (b"\x00\x01\x02", "outcomes.csv"),
        ("", "outcomes.csv"),
    ],
)
def test_an_unrelated_outcomes_file_is_ignored_with_a_warning(tmp_path, content, cause):
    raw = read(tmp_path, outcomes=content)
    assert_says(raw.warning, "outcomes.csv is not read", cause)
    assert raw.rows("from raw.outcomes") == []
    assert raw.bands() == {"0-17": 5}


def test_a_models_file_is_ignored_with_a_warning(tmp_path):
    assert_says(read(tmp_path, models="make,model\nFord,T\n").warning, "models.csv is not read")


@pytest.mark.parametrize("name", ["outcomes", "models", "icu_admissions"])
def test_a_file_that_a_path_names_is_not_taken_by_its_own_name(tmp_path, name):
    content = {name: "date,age,deaths\n2021-01-04,18+,2\n"}
    raw = read(tmp_path, {"deaths": {"path": f"{name}.csv"}}, **content)
    assert raw.rows("from raw.faults") == []
    assert raw.by("measure", "deaths") == {"deaths": 2}
    assert raw.bands("icu_admissions") == {}


def test_icu_admissions_need_no_row(tmp_path):
    assert read(tmp_path, icu_admissions=ICU).bands("icu_admissions") == {"18-999": 2}


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        ({"icu_admissions": "hospital,beds\nNorth,12\n"}, "lacks a column"),
        ({"icu_admissions": ICU.replace("18+", "10-19")}, "straddles"),
        ({"icu_admissions": ICU.replace(",2\n", ",-2\n")}, "negative"),
        ({"icu_admissions": "region,date,age,icu_admissions\nEast,2021-01-04,18+,2\n"}, "regions"),
        ({"cases": "date,age,cases,icu_admissions\n2021-01-04,0-17,5,some\n"}, '"some"'),
    ],
)
def test_icu_admissions_in_another_form_leave_the_study_as_it_was(tmp_path, contents, cause):
    raw = read(tmp_path, **contents)
    assert_says(raw.warning, "icu_admissions is not read", cause)
    assert (raw.bands(), raw.bands("icu_admissions")) == ({"0-17": 5}, {})


def test_icu_admissions_that_the_study_asks_for_must_be_right(tmp_path):
    wrong = ICU.replace(",2\n", ",some\n")
    raw = read(tmp_path / "row", outcomes="outcome\nicu_admissions\n", icu_admissions=wrong)
    assert_says(raw.error, "icu_admissions.csv, line 2")
    raw = read(tmp_path / "named", {"icu_admissions": {"corrections": True}}, icu_admissions=wrong)
    assert_says(raw.error, "icu_admissions.csv, line 2")


def test_a_newly_read_file_renames_no_region(tmp_path):
    raw = read(
        tmp_path,
        population="region,age,population\nEAST,18+,9\n",
        icu_admissions="region,date,age,icu_admissions\nEast,2021-01-04,18+,2\n",
    )
    assert raw.by("region", "icu_admissions") == {"EAST": 2}
