"""One table of the reader's guards by its inputs: each guard holds wherever it can."""

import random
from datetime import date, timedelta

import pandas as pd
import pytest

from tests.reading.studies import assert_says, read, write

INPUTS = {
    # Our name, the labels beside date and age, the value that is spoilt, and any others.
    "cas": ("cases", {}, "cases", {}),
    "dea": ("deaths", {}, "deaths", {}),
    "vac": ("vaccinations", {}, "first_doses", {}),
    "sta": ("by_status", {"status": "unvaccinated"}, "deaths", {"people": 900_000}),
    "pop": ("population", {}, "population", {}),
    "out": ("season_outcomes", {"season": "2021"}, "hospitalizations", {}),
    "cov": ("season_coverage", {"season": "2021"}, "coverage_pct", {}),
    "par": ("season_parameters", {"season": "2021"}, "population", {"ve_pct": 40}),
    "ser": ("serosurvey", {}, "tested", {"positive": 0}),
    "val": ("values", {"measure": "USD", "outcome": "cases"}, "value", {}),
    "con": ("contacts", {"contact_age": "0+"}, "contacts", {}),
}
UNDATED = ("pop", "par", "val", "con")

# x: the guard stops the study. w: it warns. Any other letter says why it cannot apply:
#   r  the values are ratios, which have no total and are no counts
#   u  the input has no dates
#   l  the values are levels or samples, which are not added over dates
#   n  the input has no regions
#   g  the gate refuses it, as tests/warehouse/bad_studies.py shows
TABLE = """
    guard                  cas dea vac sta pop out cov par ser val con
    named_total            x   x   x   x   x   x   x   x   x   x   x
    total_by_numbers       x   x   x   x   x   x   r   x   x   r   r
    total_among_regions    x   x   x   x   x   x   r   x   x   r   n
    total_coded_as_age     x   x   x   x   x   x   r   x   x   r   r
    several_diseases       x   x   x   x   x   x   x   x   x   x   g
    rates_told_apart       x   x   x   l   r   x   x   r   l   r   g
    overlapping_bands      x   x   x   x   x   x   x   x   x   x   g
    key_in_two_files       x   x   x   x   x   x   x   x   g   x   g
    named_as_rate          x   x   x   x   x   x   r   x   x   r   r
    named_as_window        x   x   x   x   u   x   l   u   l   u   u
    sums_of_a_week         x   x   x   x   u   x   l   u   l   u   u
    named_as_running       x   x   x   x   u   x   l   u   l   u   u
    always_rising          w   w   w   w   u   w   l   u   l   u   u
    suppressed_cell        x   x   x   x   x   x   x   x   x   x   x
    spilled_number         x   x   x   x   x   x   x   x   x   x   x
    ambiguous_dates        x   x   x   x   u   x   x   u   x   u   u
    undated_count          w   w   w   w   u   w   l   u   g   u   u
    misspelt_region        w   w   w   w   w   w   w   w   w   w   n
"""
COLUMNS, *ROWS = (line.split() for line in TABLE.strip().splitlines())
CELLS = {
    (guard, key): mark
    for guard, *marks in ROWS
    for key, mark in zip(COLUMNS[1:], marks, strict=True)
}


class File:
    """A sound file of one input, with what each guard needs to spoil it."""

    def __init__(self, key, days=12, step=7):
        self.name, labels, self.value, others = INPUTS[key]
        self.chance = random.Random(key)
        self.settings, self.more = {"path": "given*.csv"}, {}
        dates = [{"date": date(2021, 1, 4) + timedelta(step * i)} for i in range(days)]
        ages = range(20, 30) if key in UNDATED else range(20, 23)
        self.rows = pd.DataFrame(
            day | labels | {"age": str(age)} | others
            for day in ([{}] if key in UNDATED else dates)
            for age in ages
        )
        self.rows[self.value] = self.amounts()

    def amounts(self):
        return [self.chance.randint(20, 45) for _ in range(len(self.rows))]

    def divide(self, column, labels, total=None):
        parts = [self.rows.assign(**{column: each, self.value: self.amounts()}) for each in labels]
        if total:
            whole = sum(part[self.value] for part in parts)
            parts.append(self.rows.assign(**{column: total, self.value: whole}))
        self.rows = pd.concat(parts)

    def rename(self, name):
        self.rows = self.rows.rename(columns={self.value: name})
        self.settings["columns"] = {self.value: name}

    def by_age(self, change):
        self.rows[self.value] = self.rows.groupby("age")[self.value].transform(change)

    def read(self, folder):
        write(folder / "given.csv", self.rows.to_csv(index=False))
        for name, content in self.more.items():
            write(folder / name, content)
        return read(folder, {self.name: self.settings}, **{self.name: None})


def named_total(file):
    file.divide("sex", ["F", "M"], "Total")
    return "where: {sex: Total}"


def total_by_numbers(file):
    file.divide("group", ["G1", "G2"], "G0")
    return "where: {group: G0}"


def total_among_regions(file):
    file.divide("region", ["North", "South", "East"], "Utopia")
    return "where_not: {region: Utopia}"


def total_coded_as_age(file):
    labels = [name for name in file.rows if name not in ("age", file.value)]
    rows = file.rows.assign(one=1).groupby(["one", *labels], as_index=False)[file.value].sum()
    file.rows = pd.concat([file.rows, rows.drop(columns="one").assign(age="99")])
    return "age_labels: {99: total}"


def several_diseases(file):
    file.divide("virus", ["Influenza", "RSV"])
    return "where: {virus: "


def rates_told_apart(file):
    file.divide("network", ["One", "Two"])
    if file.name == "season_outcomes":
        file.rows = file.rows.rename(columns={file.value: "hospitalization_rate"})
    elif file.name != "season_coverage":
        file.settings["unit"] = "per_100000"
    return "add_up: [network]"


def overlapping_bands(file):
    file.rows = pd.concat([file.rows, file.rows[:1].assign(age="18-64")])
    return "overlaps"


def key_in_two_files(file):
    file.more["given_again.csv"] = file.rows[:1].assign(**{file.value: 7}).to_csv(index=False)
    return "is given twice"


def named_as_rate(file):
    file.rename("rate per 100k")
    return "unit: count"


def named_as_window(file):
    file.rename("last_28_days")
    return "the last 28 days"


def sums_of_a_week(file):
    file.by_age(lambda days: days.rolling(7, min_periods=1).sum().astype(int))
    return "rise and fall like"


def named_as_running(file):
    always_rising(file)
    file.rename("cumulative count")
    return "named as running totals"


def always_rising(file):
    file.by_age("cumsum")
    return "If they are running totals"


def suppressed_cell(file):
    file.rows[file.value] = ["<5", *file.amounts()[1:]]
    return "suppressed_as"


def spilled_number(file):
    file.rows[""] = ["234", *[""] * (len(file.rows) - 1)]
    return "without a name"


def ambiguous_dates(file):
    file.rows["date"] = [f"{1 + i // 3:02}/02/2021" for i in range(len(file.rows))]
    return "date_format"


def undated_count(file):
    file.rows["date"] = ["", *file.rows["date"][1:]]
    return "has no date"


def misspelt_region(file):
    file.rows["regiom"] = "North"
    return "columns: {region: regiom}"


@pytest.mark.parametrize("key", INPUTS)
def test_the_sound_file_is_read_without_a_word(tmp_path, key):
    raw = File(key).read(tmp_path)
    assert raw.rows("from raw.faults") == raw.missing == []


@pytest.mark.parametrize(("guard", "key"), [cell for cell, mark in CELLS.items() if mark in "xw"])
def test_the_guard_holds(tmp_path, guard, key):
    file = File(key, 120, 1) if guard == "sums_of_a_week" else File(key)
    remedy = globals()[guard](file)
    said = file.read(tmp_path).messages("error" if CELLS[guard, key] == "x" else "warning")
    assert_says(" ".join(said), "given", remedy)


@pytest.mark.parametrize("key", INPUTS)
def test_add_up_is_the_way_out(tmp_path, key):
    file = File(key)
    total_by_numbers(file)
    file.settings["add_up"] = ["group"]
    raw = file.read(tmp_path)
    assert raw.rows("from raw.faults") == []
    table = {"dea": "outcome_files", "val": "event_values"}.get(key, file.name)
    amount = "sum(amount) filter (measure not like 'people%')"
    amount = amount if key in ("cas", "dea", "vac", "sta") else f"sum({file.value})"
    assert raw.rows(f"select {amount} from raw.{table}") == [(file.rows[file.value].sum(),)]
    if key not in ("cas", "dea", "vac", "sta"):
        assert raw.rows(f"select count(*) from raw.{table}") == [(len(file.rows) / 3,)]
