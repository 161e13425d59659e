"""What it was worth, against sums worked by hand."""

import pandas as pd
import pytest

from averted.project import CAMPAIGN_STUDY, EXAMPLE_STUDY
from averted.study.template import init_study
from tests.builds import copy_study
from tests.reading.studies import Raw, read

HEADER = "measure,outcome,age,value\n"
VALUES = HEADER + "years,deaths,18-59,30\nyears,deaths,60-79,15\nyears,deaths,80+,5\n"


@pytest.mark.parametrize(
    ("deaths", "value"),
    [
        # 50-69 is half at 30 and half at 15. 70+ runs to 89: half at 15 and half at 5.
        ({"50-69": 1, "70+": 3}, (22.5 + 3 * 10) / 4),
        ({"95+": 2}, 5),
        # With no death the population counts: 42, 20 and 10 of the years from 18 to 89.
        ({"18+": 0}, (42 * 30 + 20 * 15 + 10 * 5) / 72),
    ],
)
def test_a_groups_value_is_weighted_by_the_ages_of_its_outcomes(tmp_path, deaths, value):
    rows = "".join(f"2021-03-14,{age},9,{count}\n" for age, count in deaths.items())
    cases = f"date,age,cases,deaths\n2021-01-03,18-19,90,90\n{rows}"
    raw = read(tmp_path, cases=cases, values=VALUES)
    assert raw.rows("select age_group, value from {stg_group_values}") == [
        ("18+", pytest.approx(value))
    ]


def test_amounts_are_the_headlines_figures_times_the_values(example):
    rows = example.mart("value_summary", region="Coast").set_index(["measure", "outcome", "ages"])
    admissions = example.row("headline", region="Coast", outcome="hospitalizations")
    for limit in ("", "_lower", "_upper"):
        amount = rows.loc["USD", "hospitalizations", "18+"][f"amount{limit}"]
        assert amount == pytest.approx(20_000 * admissions[f"averted{limit}"])
    by_age = example.mart(
        "impact_summary", region="Coast", scenario="severe_ve", outcome="hospitalizations"
    ).set_index("age_group")
    days = 5 * (by_age.averted["18-49"] + by_age.averted["50-64"]) + 9 * by_age.averted["65+"]
    assert rows.amount["bed_days", "hospitalizations", "18+"] == pytest.approx(days)
    doses = pd.read_csv(EXAMPLE_STUDY / "vaccinations.csv").query("region == 'Coast'")
    assert rows.amount["USD", "doses", "12+"] == pytest.approx(-30 * doses.first_doses.sum())
    assert len(example.mart("run_notes", subject="values")) == 1


def test_a_life_table_is_read_as_it_is_and_a_regions_own_value_wins(tmp_path):
    entry = {
        "constants": {"measure": "life_years", "outcome": "deaths"},
        "columns": {"value": "ex"},
    }
    copy_study(EXAMPLE_STUDY, tmp_path, files={"values": entry})
    table = "".join(f",{age},{100 - age}\n" for age in range(95))
    (tmp_path / "values.csv").write_text(f"region,age,ex\n{table},95+,3\nCoast,all,1\n")
    old = "select region, value from {stg_group_values} where age_group = '65+'"
    values = dict(Raw(tmp_path).rows(old))
    assert 1 < values.pop("All") < 23
    assert values == pytest.approx({"Coast": 1, "Highlands": 23, "Valley": 23})


def test_every_dose_is_paid_for_and_a_totals_limits_are_its_own(tmp_path):
    copy_study(CAMPAIGN_STUDY, tmp_path)
    (tmp_path / "values.csv").write_text(HEADER + "EUR,doses,,2\nEUR,Hospitalisations,all,10\n")
    raw = Raw(tmp_path)
    totals = "from {value_summary} where region = 'All' and is_total order by outcome"
    cost, saved = raw.rows(f"select amount, amount_lower, amount_upper {totals}")
    given = pd.read_csv(tmp_path / "vaccinations.csv").doses.sum()
    assert cost == pytest.approx([-2 * given] * 3)
    (headline,) = raw.rows(
        "select 10 * averted, 10 * averted_lower, 10 * averted_upper from {headline} "
        "where region = 'All' and outcome = 'hospitalizations'"
    )
    assert saved == pytest.approx(headline)


def test_a_seasonal_study_has_values_too(tmp_path):
    init_study(tmp_path, "season")
    (tmp_path / "values.csv").write_text(HEADER + "days,hospitalizations,all,4\nUSD,doses,all,3\n")
    raw = Raw(tmp_path)
    assert raw.failed("error") == []
    totals = "from {value_summary} where region = 'All' and is_total order by outcome"
    (by_hand,) = raw.rows(
        "select -3 * people_vaccinated, 4 * averted from {seasonal_impact} "
        "where region = 'All' and is_total and method = 'tokars_3' "
        "and outcome = 'hospitalizations' and season = '2018-19'"
    )
    assert [amount for (amount,) in raw.rows(f"select amount {totals}")] == pytest.approx(by_hand)


def test_a_cost_with_no_doses_to_count_is_pointed_out(tmp_path):
    init_study(tmp_path, "status")
    (tmp_path / "values.csv").write_text(HEADER + "USD,hospitalizations,all,4\nUSD,doses,all,3\n")
    raw = Raw(tmp_path)
    assert raw.rows("select distinct outcome from {value_summary}") == [("hospitalizations",)]
    ((note,),) = raw.rows("select message from {run_notes} where subject = 'values'")
    assert "values for doses are not used" in note
