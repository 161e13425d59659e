"""An input of many files reads as one, and each kind of fault is said once."""

import random
from datetime import date, timedelta

import pytest

from averted.reading import stacks
from tests.reading.studies import assert_says, read, write

DAYS = [date(2021, 1, 4) + timedelta(days=each) for each in range(20)]


@pytest.fixture(params=["stacked", "each alone"])
def either_way(request, monkeypatch):
    if request.param == "each alone":
        monkeypatch.setattr(stacks, "_LARGEST_STACKED_BYTES", 0)


def read_daily(folder, content, days=DAYS, **settings):
    for day in days:
        write(folder / "daily" / f"{day}.csv", content(day))
    return read(folder, {"cases": {"path": "daily/*.csv", **settings}}, cases=None)


def test_the_order_of_dates_comes_from_all_files(tmp_path, either_way):
    def content(day):
        header = "date,age,cases" if day.day > 8 else "Date,Age,Count"
        return f"Report of {day}\n{header}\n{day:%d/%m/%Y},5,{day.day}\nSource: us\n"

    raw = read_daily(tmp_path, content, DAYS[:11], columns={"cases": ["cases", "count"]})
    assert raw.days() == {str(day): day.day for day in DAYS[:11]}
    assert raw.rows("select distinct line, file[7:16] = date::varchar from raw.cases") == [
        (3, True)
    ]
    assert raw.rows("select count(*), sum(rows_read) from raw.files where input = 'cases'") == [
        (11, 11)
    ]


def test_dates_that_no_file_settles_are_one_error(tmp_path, either_way):
    raw = read_daily(tmp_path, lambda day: f"date,age,cases\n{day:%d/%m/%Y},5,1\n", DAYS[:5])
    assert_says(raw.error, "daily/2021-01-04.csv, line 2", "date_format")


def test_files_may_differ_in_order_or_mark_where_each_shows_its_own(tmp_path, either_way):
    rows = {DAYS[9]: "13/01/2021;5;1,5", DAYS[10]: "01/14/2021;5;2.5"}
    raw = read_daily(tmp_path, lambda day: f"date;age;cases\n{rows[day]}\n", rows)
    assert raw.days() == {"2021-01-13": 1.5, "2021-01-14": 2.5}
    # A date that fits both is then not guessed.
    write(tmp_path / "daily" / "third.csv", "date;age;cases\n02/01/2021;5;1\n")
    assert read_daily(tmp_path, None, []).rows("from raw.faults where rule = 'date_order'")


def test_one_message_for_each_kind_of_fault(tmp_path, either_way):
    def content(day):
        if day.day % 4 == 0:
            return ""
        return f"date,age,cases\n{day},5,1\n{day},6,{'<5' if day.day % 2 else 7}\n"

    empty, suppressed = sorted(read_daily(tmp_path, content).messages("error"))
    assert_says(empty, "01-04.csv: it is empty", "4 other files", "daily/2021-01-08.csv")
    assert_says(suppressed, "01-05.csv, line 3", "9 other", "daily/2021-01-07.csv")


def test_a_day_in_two_files_names_both(tmp_path, either_way):
    raw = read_daily(tmp_path, lambda day: f"date,age,cases\n{min(day, DAYS[1])},5,1\n", DAYS[:3])
    assert_says(raw.error, "daily/2021-01-06.csv, line 2", "daily/2021-01-05.csv, line 2")


def test_files_of_different_districts_add_up_when_asked(tmp_path, either_way):
    def content(day):
        return f"date,age,district,cases\n2021-01-04,5,D{day.day},2\n"

    assert_says(read_daily(tmp_path, content, DAYS[:3]).error, "add_up")
    assert read_daily(tmp_path, content, DAYS[:3], add_up="district").by("0") == {0: 6}


def test_sql_sees_one_file_at_a_time(tmp_path):
    def content(day):
        return f"date,age,cases\n{day},5,1\n,6,2\n"

    sql = "select max(date) over () as date, age, cases from raw"
    assert read_daily(tmp_path, content, DAYS[:3], sql=sql).days() == {str(d): 3 for d in DAYS[:3]}


def test_sums_of_a_week_show_across_daily_files(tmp_path):
    days = [DAYS[0] + timedelta(days=each) for each in range(150)]
    chance = random.Random(0)
    counts = {age: [chance.randint(20, 60) for _ in range(160)] for age in range(4)}

    def content(day):
        place = days.index(day)
        rows = (f"{day},{age},{sum(own[place : place + 7])}\n" for age, own in counts.items())
        return "date,age,cases\n" + "".join(rows)

    assert_says(read_daily(tmp_path, content, days).error, "149 more like it", "window_days: 7")


@pytest.mark.parametrize("seed", range(3))
def test_a_line_list_cut_into_files_gives_the_same_counts(tmp_path, seed):
    chance = random.Random(seed)
    people = [f"{chance.choice(DAYS):%m/%d/%Y},{chance.randint(3, 6)}\n" for _ in range(300)]
    whole = read(tmp_path / "whole", cases="date,age\n" + "".join(people))

    def content(day):
        own = people[DAYS.index(day) :: len(DAYS)]
        return "date,age\n" + "".join(own) + chance.choice(["", "\nExported by the registry\n"])

    key = "date::varchar || age"
    assert read_daily(tmp_path, content).by(key) == whole.by(key)
