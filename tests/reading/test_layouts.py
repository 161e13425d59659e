import random
from collections import Counter

import pytest

from averted.study import limits
from tests.reading.studies import assert_says, read, read_cases, table, write


def test_nothing_vanishes(tmp_path):
    content = table("""
        date,age,region,cases,deaths
        2021-01-04,0-17,North,1,0
        2021-01-04,0-17,North,2,0
        2021-01-04,0-17,,4,0
        2021-01-04,Unknown,North,8,0
        2021-01-04,All ages,North,16,0
        2021-01-04,0-17,Total,32,0
        ,0-17,North,64,0
        Total,,,128,0
    """)
    raw = read_cases(tmp_path, content)
    assert raw.by("region") == {"North": 3, None: 4}
    assert raw.exclusions() == {
        "unknown age": 8,
        "total of all ages": 16,
        "total of all regions": 32,
        "blank date": 64,
        "total of all dates": 128,
    }
    assert raw.by("region", "deaths") == {"North": 0, None: 0}


def test_a_total_without_parts_is_the_data(tmp_path):
    doses = "date,age,region,product,first_doses\n2021-03-08,18+,All,Total,7\n"
    raw = read(tmp_path, vaccinations=doses)
    assert raw.by("(region, product)", "first_doses") == {(None, None): 7}
    raw = read(tmp_path, vaccinations=doses + "2021-03-08,18+,All,Pfizer,7\n")
    assert raw.exclusions("first_doses") == {"total of all products": 7}


@pytest.mark.parametrize("order", [1, -1])
def test_a_region_has_one_spelling_whatever_the_order(tmp_path, order):
    spellings = ["NEW YORK", "new  york", "NewYork", "New York", "6001", "NA"][::order]
    cases = "date,age,region,cases\n" + "".join(f"2021-01-04,5,{name},1\n" for name in spellings)
    population = "region,age,population\nNEW YORK,0+,9\n06001,0+,5\nNA,0+,2\n"
    raw = read(tmp_path, cases=cases, population=population)
    assert raw.by("region") == {"New York": 4, "06001": 1, "NA": 1}
    assert raw.rows("select region from raw.population") == [("New York",), ("06001",), ("NA",)]


def test_a_country_among_its_states_is_pointed_out(tmp_path):
    population = "region,age,population\nNorth,0+,300\nSouth,0+,700\nUtopia,0+,1000\n"
    assert_says(read(tmp_path, population=population).warning, "line 4", '"Utopia"', "twice")


def test_too_many_regions(tmp_path):
    rows = "".join(f"r{number},0+,9\n" for number in range(limits.REGIONS + 1))
    assert_says(
        read(tmp_path, population="region,age,population\n" + rows).error, "limit", "regions"
    )


def test_an_entry_under_columns_wins(tmp_path):
    content = "date,onset,age,cases,deaths\n2021-02-01,2021-01-04,5,9,2\n"
    raw = read_cases(tmp_path, content, columns={"date": "Onset", "cases": "deaths"})
    assert (raw.days(), raw.days("deaths")) == ({"2021-01-04": 2}, {})


def test_missing_columns_are_recorded_and_are_no_fault(tmp_path):
    raw = read_cases(tmp_path, "when,age,cases\n2021-01-04,5,9\n", columns={"deaths": "died"})
    assert sorted(raw.missing) == [("cases", "date"), ("cases", "deaths")]
    assert raw.rows("from raw.faults") == raw.rows("from raw.counts where input = 'cases'") == []
    assert raw.rows("select distinct file_header from raw.columns where input = 'cases'") == [
        ("when, age, cases",)
    ]


def test_a_nearly_named_column_is_pointed_out(tmp_path):
    raw = read_cases(tmp_path, "date,age,cases,death\n2021-01-04,5,9,1\n")
    assert_says(raw.warning, '"death"', "columns: {deaths: death}")


GRID = "".join(f"2021-01-{day},5,{sex},{day}\n" for day in range(10, 20) for sex in "FM")


@pytest.mark.parametrize(
    "content",
    [
        "date,age,sick\n2021-01-04,5,9\n2021-01-05,5,3\n",
        "date,age,new_cases\n2021-01-04,5,9\n2021-01-04,5,3\n",
        "date,age,Cases this week\n2021-01-04,5,9\n2021-01-04,5,3\n",
        "date,age,sex,sick\n" + GRID,
    ],
)
def test_counts_under_an_unknown_name_are_no_line_list(tmp_path, content):
    assert_says(read_cases(tmp_path, content).error, "columns: {cases:", "line_list: true")
    rows = content.count("\n") - 1
    assert read_cases(tmp_path, content, line_list=True).bands() == {"5-5": rows}


def people_in_districts(seed):
    draw = random.Random(seed)
    return [
        (
            f"2021-01-{draw.randint(10, 28)}",
            draw.choice(["0-17", "18+"]),
            str(100 + int(draw.expovariate(0.2))),
            draw.choice("FM"),
        )
        for _ in range(600)
    ]


@pytest.mark.parametrize("seed", range(3))
def test_counts_by_district_without_their_zeros_are_no_line_list(tmp_path, seed):
    counts = Counter(people_in_districts(seed))
    rows = "".join(f"{','.join(key)},{count}\n" for key, count in counts.items())
    content = "date,age,kunta,sukupuoli,tapaukset\n" + rows + ",,,,\n" * 3
    assert_says(read_cases(tmp_path, content).error, '"kunta"', "columns: {cases: tapaukset}")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("has_id", [False, True])
def test_people_with_a_district_and_a_weight_are_a_line_list(tmp_path, seed, has_id):
    rows = "".join(
        f"{number if has_id else ''},{','.join(person)},{40 + number % 60}\n"
        for number, person in enumerate(people_in_districts(seed))
    )
    raw = read_cases(tmp_path, "tunnus,date,age,kunta,sukupuoli,paino\n" + rows)
    assert sum(raw.bands().values()) == 600


def test_a_week_or_age_column_does_not_make_a_line_list_counts(tmp_path):
    content = "date,age,case_week,new_age\n2021-01-04,5,9,6\n2021-01-04,5,9,6\n"
    assert read_cases(tmp_path, content).bands() == {"5-5": 2}


def test_a_nearly_named_file_is_read_or_pointed_out(tmp_path):
    write(tmp_path / "Hospitalisations.csv", "date,age,hospitalisations\n2021-01-04,5,2\n")
    write(tmp_path / "death.csv", "date,age,deaths\n2021-01-04,5,1\n")
    raw = read(tmp_path)
    assert raw.bands("hospitalizations") == {"5-5": 2}
    assert_says(raw.warning, "death.csv is not read", "deaths")


def test_each_row_of_a_line_list_is_a_person(tmp_path):
    content = table("""
        id,date,age
        1,2021-01-04,30.25
        2,2021-01-04,30
        3,2021-01-04,18-49
        4,,
        ,,
        Total: 4 people,,
    """)
    raw = read_cases(tmp_path, content)
    assert (raw.bands(), raw.exclusions()) == ({"30-30": 2, "18-49": 1}, {"blank date": 1})


def test_running_totals(tmp_path):
    content = table("""
        date,age,sex,cases
        2021-01-11,0 to 17,F,9
        2021-01-11,0-17,M,6
        2021-01-04,0-17,F,4
        2021-01-04,0-17,M,6
        2021-01-18,0-17,F,
        2021-01-25,0-17,F,14
    """)
    raw = read_cases(tmp_path, content, cumulative=True)
    assert raw.days() == {"2021-01-04": 10, "2021-01-11": 5, "2021-01-25": -1}
    assert raw.rows("select input from raw.files where allows_negative") == [("cases",)]


def test_unstated_running_totals_are_pointed_out(tmp_path):
    rows = "".join(f"2021-W{week:02},5,{week * 3}\n" for week in range(1, 40))
    assert_says(read_cases(tmp_path, "date,age,cases\n" + rows).warning, "cumulative: true")


def test_bands_may_change_between_weeks_but_not_overlap_within_one(tmp_path):
    content = "date,age,cases\n2021-01-03,0-17,5\n{},12-17,3\n"
    assert read_cases(tmp_path, content.format("2021-01-10")).bands() == {"0-17": 5, "12-17": 3}
    parts = ("line 3", '"12-17" overlaps "0-17"', "line 2")
    assert_says(read_cases(tmp_path, content.format("2021-01-09")).error, *parts)
    assert_says(read_cases(tmp_path, content.format("2021-01-10"), cumulative=True).error, *parts)


def test_a_total_stacked_with_its_parts_needs_where(tmp_path):
    content = "date,age,sex,cases\n2021-01-04,5,F,1\n2021-01-04,5,M,2\n2021-01-04,5,Total,3\n"
    assert_says(read_cases(tmp_path, content).error, "line 4", "where: {sex: Total}")
    assert read_cases(tmp_path, content, where={"Sex": "total"}).bands() == {"5-5": 3}
    assert_says(read_cases(tmp_path, content, where={"sex": "Totl"}).error, 'mean "Total"')
    assert_says(read_cases(tmp_path, content, where={"sex": ["F", "X"]}).warning, '"X"')
    assert_says(read_cases(tmp_path, content, where={"sx": "F"}).error, 'mean "sex"')


def test_the_same_key_in_two_files(tmp_path):
    for name in ("a", "b"):
        write(tmp_path / f"counts_{name}.csv", "date,age,cases\n2021-01-04,5,1\n")
        write(tmp_path / f"people_{name}.csv", "date,age\n2021-01-04,5\n2021-01-04,5\n")
    raw = read(tmp_path, {"cases": {"path": "counts_*.csv"}})
    assert_says(raw.error, "counts_b.csv, line 2", "counts_a.csv, line 2", "2021-01-04", "`path`")
    assert read(tmp_path, {"cases": {"path": "people_*.csv"}}).bands() == {"5-5": 4}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("population", "age,population\n18+,5\n18 and over,5\n"),
        ("season_parameters", "season,age,population,ve_pct\n2017-18,65+,9,1\n2017/18,65+,9,1\n"),
        ("season_coverage", "season,month,age,coverage_pct\na,2017-10,65+,1\na,2017-10,65+,2\n"),
    ],
)
def test_a_key_that_must_come_once(tmp_path, name, content):
    assert_says(read(tmp_path, **{name: content}).error, f"{name}.csv, line 3", "twice", "line 2")


def test_an_outcome_given_twice(tmp_path):
    contents = {
        "cases": "date,age,cases,deaths\n2021-01-04,5,9,1\n",
        "deaths": "date,age,deaths\n2021-01-04,5,2\n",
    }
    assert_says(read(tmp_path, **contents).error, "deaths.csv", "cases.csv", "ignore_columns")
    raw = read(tmp_path, {"cases": {"ignore_columns": "deaths"}}, **contents)
    assert raw.bands("deaths") == {"5-5": 2}


def test_all_ages_is_a_seasons_group_only_where_it_has_no_other(tmp_path):
    rows = "a,All ages,9,1\nb,Overall,9,1\nb,65+,3,1\n"
    raw = read(tmp_path, season_parameters="season,age,population,ve_pct\n" + rows)
    assert raw.rows("select age_min, age_max, exclusion from raw.season_parameters") == [
        (0, 999, None),
        (None, None, "total of all ages"),
        (65, 999, None),
    ]


def test_season_outcomes_need_one_kind_of_value(tmp_path):
    raw = read(tmp_path, season_outcomes="season,month,age,catchment_population\na,2017-10,65+,3\n")
    kinds = "illnesses or hospitalization_rate or hospitalizations"
    assert raw.missing == [("season_outcomes", kinds)]


ODD = "Report\n\nDay;Young Ones;kind\n2021-01-04;1,5;a\n2021-01-04;7;b\nSource: the ministry\n"


def test_sql_sees_the_kept_rows_as_text(tmp_path):
    sql = "select day as date, '0-17' as age, young_ones as cases from raw; -- the end"
    raw = read_cases(tmp_path, ODD, sql=sql, where={"kind": "a"})
    assert raw.by("age", where="true") == {"0-17": 1.5}


def test_sql_cannot_choose_between_columns_of_one_name(tmp_path):
    raw = read_cases(
        tmp_path, "date,age,n,n\n2021-01-04,5,9,3\n", sql="select *, n as cases from raw"
    )
    assert_says(raw.error, "columns 3 and 4")


def test_sql_may_pivot(tmp_path):
    content = "date,age,measure,value\n2021-01-04,5,cases,9\n2021-01-04,5,deaths,2\n"
    raw = read_cases(tmp_path, content, sql="pivot raw on measure using first(value)")
    assert (raw.bands(), raw.bands("deaths")) == ({"5-5": 9}, {"5-5": 2})


@pytest.mark.parametrize(
    ("sql", "cause"),
    [
        ("select * from read_csv('{folder}/population.csv')", "only the table raw"),
        ("select * from glob('{folder}/*')", "only the table raw"),
        ("copy raw to '{folder}/out.csv'", "one select"),
        ("create table more as select 1; select * from raw", "one select"),
        ("select 1; select 2", "one select"),
        ("select dya from raw", '"Young Ones"'),
        ("selec 1", "syntax error"),
    ],
)
def test_sql_is_one_select_over_one_file(tmp_path, sql, cause):
    assert_says(read_cases(tmp_path, ODD, sql=sql.format(folder=tmp_path)).error, "`sql`", cause)
    assert not (tmp_path / "out.csv").exists()


@pytest.mark.parametrize(
    ("limit", "value", "sql"),
    [
        ("SQL_SECONDS", 0.2, "select sum(hash(range)) from range(1000000000000)"),
        ("SQL_ADDED_ROWS", 100, "select * from raw, range(1000000000000)"),
    ],
)
def test_sql_has_limits(tmp_path, monkeypatch, limit, value, sql):
    monkeypatch.setattr(limits, limit, value)
    assert_says(read_cases(tmp_path, ODD, sql=sql).error, "`sql`", "limit")
