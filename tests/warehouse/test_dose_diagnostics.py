"""Each diagnostic of doses and statuses, on a study small enough to work out by hand."""

import pytest

from tests.builds import copy_study
from tests.reading.studies import Raw, write
from tests.warehouse.test_campaign import CURVE, small


def finding(raw, diagnostic):
    assert raw.failed("error") == []
    sql = f"select value, verdict from {{diagnostics}} where diagnostic = '{diagnostic}'"
    [(value, verdict)] = raw.rows(sql)
    return pytest.approx(value), verdict


@pytest.mark.parametrize(("doses", "found"), [(940, (0, "ok")), (960, (100, "unreliable"))])
def test_coverage_near_everyone(tmp_path, doses, found):
    raw = small(tmp_path, f"2024-01-01,65+,X,1,{doses}\n", CURVE)
    assert finding(raw, "hospitalizations_near_full_coverage") == found


@pytest.mark.parametrize(
    ("last_day", "found"), [("2024-06-30", (0, "ok")), ("2023-06-30", (100, "unreliable"))]
)
def test_a_curve_of_an_earlier_period(tmp_path, last_day, found):
    small(tmp_path, "2024-01-01,65+,X,1,400\n", "")
    header = "product,outcome,variant,doses_received,from_week,mean,valid_through\n"
    write(tmp_path / "vaccine_effectiveness.csv", f"{header}{CURVE.strip()},{last_day}\n")
    assert finding(Raw(tmp_path), "hospitalizations_curves_expired") == found


def test_an_outcome_that_is_split_by_population(tmp_path):
    small(tmp_path, "2024-01-01,65+,X,1,400\n", CURVE)
    write(tmp_path / "population.csv", "age,population\n50-64,1000\n65+,1000\n")
    rows = "2024-01-15,65+,700\n2024-01-22,50+,600\n"
    write(tmp_path / "hospitalizations.csv", f"date,age,hospitalizations\n{rows}")
    files = {"hospitalizations": {"split_ages": True}}
    raw = Raw(copy_study(tmp_path, tmp_path / "split", files=files))
    assert finding(raw, "hospitalizations_split_ages") == (30, "caution")


def with_statuses(folder, *rows):
    write(folder / "by_status.csv", "date,age,status,people,hospitalizations\n" + "".join(rows))
    return Raw(folder)


def test_statuses_that_show_far_less_than_the_curves(tmp_path):
    # The curves avert 1000 / 0.8 - 1000 = 250, and the statuses 400 x 0.75 - 200 = 100.
    small(tmp_path, "2024-01-01,65+,X,1,400\n", CURVE)
    raw = with_statuses(
        tmp_path, "2024-01-15,65+,unvaccinated,600,450\n", "2024-01-15,65+,vaccinated,400,200\n"
    )
    assert finding(raw, "hospitalizations_disagreement") == (2.5, "caution")
    assert finding(raw, "hospitalizations_small_reference") == (0, "ok")


def test_few_unvaccinated_people_and_many_events_of_unknown_status(tmp_path):
    small(tmp_path, "2024-01-01,65+,X,1,400\n", CURVE)
    raw = with_statuses(
        tmp_path,
        "2024-01-15,65+,unvaccinated,10,5\n",
        "2024-01-15,65+,vaccinated,990,75\n",
        "2024-01-15,65+,unknown,,20\n",
    )
    assert finding(raw, "hospitalizations_small_reference") == (100, "unreliable")
    assert finding(raw, "hospitalizations_unknown_status") == (20, "caution")
