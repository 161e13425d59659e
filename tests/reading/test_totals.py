"""A total beside its parts is told by the numbers, and parts alone raise no word."""

import re

import numpy as np
import pytest
import yaml

from averted.reading.guards.sums import find_sum
from tests.reading.studies import assert_says, read, read_cases


def found(amounts, least_keys=8):
    amounts = np.array(amounts, float)
    total = find_sum(amounts, amounts != 0, least_keys)
    return total and (total.total, total.parts)


def counts(chance, keys, labels, size):
    """Places of uneven size that share one epidemic, as districts do."""
    wave = chance.lognormal(0, 1, (keys, 1))
    return chance.poisson(size * wave * chance.lognormal(0, 0.8, labels))


@pytest.mark.parametrize("labels", [2, 3, 6, 10, 25, 400])
@pytest.mark.parametrize("size", [2, 50, 5000])
def test_the_sum_of_all_others_is_found(labels, size):
    chance = np.random.default_rng([labels, size])
    for _ in range(5):
        parts = counts(chance, 40, labels, size)
        assert found(np.c_[parts.sum(axis=1), parts])[0] == 0


@pytest.mark.parametrize("labels", [3, 6, 10, 25])
def test_the_sum_of_some_others_is_found(labels):
    chance = np.random.default_rng(labels)
    for _ in range(10):
        parts = counts(chance, 60, labels, 50)
        largest = sorted(np.argsort(parts.sum(axis=0))[-max(labels // 2, 2) :].tolist())
        assert found(np.c_[parts, parts[:, largest].sum(axis=1)]) == (labels, largest)


@pytest.mark.parametrize("labels", [3, 5, 11, 30])
@pytest.mark.parametrize("size", [0.05, 0.5, 5, 200])
def test_sound_parts_are_quiet(labels, size):
    chance = np.random.default_rng([labels, int(100 * size)])
    for keys in [8, 12, 30, 200] * 10:
        assert found(counts(chance, keys, labels, size)) is None


def test_running_totals_of_many_places_keep_their_proportions_and_are_quiet():
    chance = np.random.default_rng(0)
    for _ in range(30):
        assert found(counts(chance, 60, 11, 20_000).cumsum(axis=0)) is None


def test_the_thresholds():
    parts = np.random.default_rng(0).integers(500, 900, (20, 2))
    total = parts.sum(axis=1)
    assert found(np.c_[total, parts][:8])
    assert not found(np.c_[total, parts][:7])
    assert not found(np.r_[np.c_[total, parts][:7], np.zeros((20, 3))])
    assert found(np.c_[total * 1.009, parts])
    assert not found(np.c_[total * 1.012, parts])
    assert found(np.c_[total + 300 * (np.arange(20) < 2), parts])
    assert not found(np.c_[total + 300 * (np.arange(20) < 3), parts])


def test_equal_halves_beside_a_few_of_unknown_sex_are_no_total():
    assert not found([[1000 + day, 1000 + day, day % 3] for day in range(30)])


def stacked(header, rows_of_day, days=12):
    chance = np.random.default_rng(1)
    return f"date,age,{header},cases\n" + "".join(
        f"2021-01-{10 + day},5,{labels},{count}\n"
        for day in range(days)
        for labels, count in rows_of_day(day, *chance.integers(20, 90, 4)).items()
    )


def test_totals_in_two_columns_that_are_never_crossed(tmp_path):
    def rows(day, a, b, c, d):
        return {
            "S0,R0": a + b + c + d,
            "S1,R0": a + b,
            "S2,R0": c + d,
            "S0,R1": a + c,
            "S0,R2": b + d,
        }

    content = stacked("sex,race", rows)
    assert_says(read_cases(tmp_path, content).error, "where: {sex: S0}", '"S1", "S2"')
    assert_says(read_cases(tmp_path, content, where={"sex": "S0"}).error, "where: {race: R0}")


def test_a_total_coded_as_a_number_beside_its_name_and_other_figures(tmp_path):
    def rows(day, a, b, c, d):
        return {f"0,,{a}": a + b, f"1,Men,{c}": a, f"2,Women,{d}": b, f"9,Not known,{day}": c // 9}

    assert_says(read_cases(tmp_path, stacked("code,sex,tests", rows)).error, 'where: {sex: ""}')


def test_suppressed_parts_do_not_hide_a_total(tmp_path):
    def rows(day, a, b, c, d):
        return {"Z": a + b, "F": a, "M": b if day % 2 else ""}

    assert_says(read_cases(tmp_path, stacked("sex", rows, 20)).error, "where: {sex: Z}")


def test_a_label_named_like_a_total_may_hold_more_than_its_parts(tmp_path):
    def rows(name):
        return stacked("sex", lambda day, a, b, c, d: {name: a + b + c, "F": a, "M": b}, 3)

    assert_says(read_cases(tmp_path, rows("All Sex")).error, "where: {sex: All Sex}")
    assert read_cases(tmp_path, rows("All other")).messages("error") == []


def test_a_region_that_is_no_total_is_let_through(tmp_path):
    content = stacked("place", lambda day, a, b, c, d: {"N": a, "S": b, "U": a + b})
    own = {"columns": {"region": "place"}}
    assert_says(read_cases(tmp_path, content, **own).error, "where_not: {place: U}", "add_up")
    assert read_cases(tmp_path, content, **own, add_up="place").rows("from raw.faults") == []
    assert {*read_cases(tmp_path, content, **own, where_not={"place": "U"}).by("region")} == {*"NS"}


def test_a_total_among_the_products(tmp_path):
    content = stacked("product", lambda day, a, b, c, d: {"A": a, "B": b, "mRNA": a + b})
    raw = read(tmp_path, vaccinations=content.replace("cases", "first_doses"))
    assert_says(raw.error, "where_not: {product: mRNA}")


def test_rates_that_no_column_tells_apart_are_added_with_a_warning(tmp_path):
    content = "season,month,age,hospitalization_rate\na,2017-10,65+,2\na,2017-10,65+,3\n"
    assert_says(read(tmp_path, season_outcomes=content).warning, "line 3", "added up")


def coverage(*values):
    days = (f"2021-{3 + i:02}-08,18+,{value}\n" for i, value in enumerate(values))
    return "date,age,first_doses\n" + "".join(days)


def doses(folder, content, unit, cumulative=True):
    settings = {"unit": unit, "cumulative": cumulative} if unit else {"cumulative": True}
    return read(folder, {"vaccinations": settings}, vaccinations=content)


def test_fractions_and_percentages_are_not_taken_for_each_other(tmp_path):
    fractions = coverage(0.11, 0.42, 0.39, 0.5)
    assert_says(doses(tmp_path, fractions, "percent").error, "unit: fraction", "unit: per_100")
    assert_says(doses(tmp_path, fractions, None).error, "unit: fraction")
    assert_says(doses(tmp_path, coverage(11, 42), "fraction").error, "unit: percent")
    assert_says(doses(tmp_path, coverage(0.4), "percent").warning, "unit: fraction")
    assert doses(tmp_path, fractions, "per_100").by("0", "first_doses") == {0: pytest.approx(20)}
    steps = doses(tmp_path, fractions, "fraction").days("first_doses")
    assert [steps[day] for day in sorted(steps)] == pytest.approx([440, 1240, 0, 320])


def test_small_steps_in_percent_that_add_up_to_more_are_quiet(tmp_path):
    raw = doses(tmp_path, coverage(0.9, 0.8, 0.7), "percent", cumulative=False)
    assert raw.rows("from raw.faults") == []


@pytest.mark.parametrize("total", ["Men, women", "Sex: both", "[T]", "*", "#1", "null", "Ogółem"])
def test_a_remedy_can_be_pasted(tmp_path, total):
    content = stacked('"Sex, #1"', lambda day, a, b, c, d: {"F": a, "M": b, f'"{total}"': a + b})
    where, add_up = re.findall(r"`(\w+: .*?)`", read_cases(tmp_path, content).error)
    once = read_cases(tmp_path, content, **yaml.safe_load(where)).by("0")[0]
    assert read_cases(tmp_path, content, **yaml.safe_load(add_up)).by("0") == {0: 2 * once}


@pytest.mark.parametrize("always", ["FM", "Z"])
def test_small_counts_with_a_total_or_its_parts_in_only_some_weeks(tmp_path, always):
    def rows(day, a, b, c, d):
        every = {"F": 1 + a % 3, "M": 1 + b % 3, "Z": 2 + a % 3 + b % 3}
        return {label: n for label, n in every.items() if day >= 10 or label in always}

    assert_says(read_cases(tmp_path, stacked("sex", rows, 20)).error, "where: {sex: Z}")


def test_a_stand_in_for_suppressed_cells_does_not_hide_a_total(tmp_path):
    def rows(day, a, b, c, d):
        return {"Z": a + b, "F": a, "M": b} if day % 2 else {"Z": a + 4, "F": a, "M": "<5"}

    raw = read_cases(tmp_path, stacked("sex", rows, 20), suppressed_as=2)
    assert_says(raw.error, "where: {sex: Z}")


@pytest.mark.parametrize(("total", "part", "remedy"), [("CH", "Unknown", "CH"), ("", "W", '""')])
def test_a_total_of_regions_with_an_unknown_one(tmp_path, total, part, remedy):
    content = stacked("region", lambda day, a, b, c, d: {"N": a, "S": b, part: c, total: a + b + c})
    assert_says(read_cases(tmp_path, content).error, f"where_not: {{region: {remedy}}}")
    assert read_cases(tmp_path, content, where_not={"region": total}).rows("from raw.faults") == []


def test_a_total_among_wide_columns_that_is_once_wrong(tmp_path):
    rows = (f"2021-01-{day},{day},7,{day + 7 + (day == 12)}\n" for day in range(10, 30))
    content = "date,18+_m,18+_f,18+_z\n" + "".join(rows)
    assert_says(read_cases(tmp_path, content, column_pattern="{age}_*").error, "[18+_z]")


@pytest.mark.parametrize("label", ["Both doses", "Any condition", "Combined test"])
def test_a_large_part_with_a_word_of_totals_is_quiet(tmp_path, label):
    content = stacked("kind", lambda day, a, b, c, d: {label: 9 * a, "None": b})
    assert read_cases(tmp_path, content).rows("from raw.faults") == []


def test_a_total_among_the_statuses(tmp_path):
    def rows(day, a, b, c, d):
        return {"unvaccinated,9000": a, "two,5000": b, "three,1000": c, "full,6000": b + c}

    content = stacked("status,people", rows)
    raw = read(tmp_path, {"by_status": {"path": "by_status.csv"}}, by_status=content)
    assert_says(raw.error, "status_labels: {full: total}", '"three"')
    settings = {"by_status": {"status_labels": {"full": "total"}}}
    assert read(tmp_path, settings, by_status=content).rows("from raw.faults") == []


def test_a_status_with_as_many_people_as_two_others_is_quiet(tmp_path):
    def rows(day, a, b, c, d):
        return {"unvaccinated,6000": a, "two,5000": b, "three,1000": c}

    assert read(tmp_path, by_status=stacked("status,people", rows)).rows("from raw.faults") == []


@pytest.mark.parametrize(
    ("rows", "kept"),
    [
        (lambda day, a, b, c, d: {"Rate per 100k": a / 7, "Number": a}, "Number"),
        (lambda day, a, b, c, d: {"N": a, "%": b / 7}, "N"),
        (lambda day, a, b, c, d: {"Weekly": a, "Cumulative": 90 * day + a}, "Weekly"),
        (lambda day, a, b, c, d: {"death": b // 9, "case": a}, "case"),
        (lambda day, a, b, c, d: {"Gripe": a, "COVID-19": b}, "Gripe"),
        (lambda day, a, b, c, d: {f"2022-01-0{n}": a for n in (1, 2, 3)}, "2022-01-03"),
    ],
)
def test_other_figures_about_the_same_people_are_not_added(tmp_path, rows, kept):
    assert_says(read_cases(tmp_path, stacked("kind", rows)).error, f"where: {{kind: {kept}}}")


@pytest.mark.parametrize(
    "rows",
    [
        lambda day, a, b, c, d: {"TX": a, "NM": b},
        lambda day, a, b, c, d: {"Recovered": a, "Death": b},
        lambda day, a, b, c, d: {"2022-01-01": a, "2022-01-02": b, "2022-01-03": c},
    ],
)
def test_parts_that_resemble_other_figures_are_quiet(tmp_path, rows):
    assert read_cases(tmp_path, stacked("kind", rows)).rows("from raw.faults") == []


def test_two_breakdowns_with_no_total(tmp_path):
    def rows(day, a, b, c, d):
        return {"Sex,F": a + b, "Sex,M": c + d, "Race,X": a + c, "Race,Y": b + d}

    assert_says(read_cases(tmp_path, stacked("by,group", rows)).error, "where: {by: Sex}")


def test_people_that_each_cause_repeats_raise_a_warning(tmp_path):
    def content(one, other):
        return stacked(
            "status,kind,people",
            lambda day, a, b, c, d: {f"unvaccinated,{one},900": a, f"unvaccinated,{other},900": b},
        )

    assert_says(read(tmp_path, by_status=content("with", "from")).warning, "same number of people")
    assert read(tmp_path, by_status=content("F", "M")).rows("from raw.faults") == []


def test_the_rates_of_a_months_weeks_add_up_but_not_those_of_viruses(tmp_path):
    def content(*viruses):
        rows = (f"a,2017-10,65+,{week},{virus},2\n" for week in (40, 41) for virus in viruses)
        return "season,month,age,MMWR week,virus,hospitalization_rate\n" + "".join(rows)

    raw = read(tmp_path, season_outcomes=content("A"))
    assert raw.rows("from raw.faults") == []
    assert raw.rows("select sum(hospitalization_rate) from raw.season_outcomes") == [(4,)]
    assert_says(read(tmp_path, season_outcomes=content("A", "B")).error, "where: {virus: ")


def test_a_named_total_beside_a_part_that_is_always_suppressed(tmp_path):
    content = stacked("sex", lambda day, a, b, c, d: {"All Sex": a + 4, "F": a, "M": "<5"}, 3)
    assert_says(read_cases(tmp_path, content, suppressed_as=2).error, "where: {sex: All Sex}")


def test_a_country_with_a_little_more_than_its_states_raises_a_warning(tmp_path):
    content = stacked("region", lambda day, a, b, c, d: {"N": a, "S": b, "US": a + b + 3})
    assert_says(read_cases(tmp_path, content).warning, '"US" nearly equals', "where_not")
