"""Files whose rows are each right, but would count people twice or not at all."""

import random

import pytest

from tests.reading.studies import assert_says, read, read_cases, write


def by_age(*ages):
    return "date,age,cases\n" + "".join(f"2021-01-04,{age},1\n" for age in ages)


@pytest.mark.parametrize("seed", range(12))
def test_any_two_bands_that_overlap_are_found(tmp_path, seed):
    chance = random.Random(seed)
    lows = sorted(chance.sample(range(18, 90), 4))
    bands = [f"{low}-{above - 1}" for low, above in zip(lows, [*lows[1:], 95], strict=True)]
    bands.append(f"{chance.choice(lows)}+")
    chance.shuffle(bands)
    assert "overlaps" in read_cases(tmp_path, by_age(*bands)).error


def test_bands_of_one_lower_bound_overlap_in_every_input(tmp_path):
    assert "overlaps" in read(tmp_path, population="age,population\n65+,9\n65-74,4\n").error
    rows = "season,age,population,ve_pct\na,65+,9,1\na,65-74,4,1\n"
    assert "overlaps" in read(tmp_path / "seasons", season_parameters=rows).error


def test_bands_in_months_may_share_a_year_of_age(tmp_path):
    assert read_cases(tmp_path, by_age("<6 months", "6 months-4 years")).by("0") == {0: 2}
    assert "overlaps" in read_cases(tmp_path, by_age("<1 year", "6-23 months")).error
    assert "overlaps" in read_cases(tmp_path, by_age("0-6 months", "6-11 months")).error
    raw = read(tmp_path, population="age,population\n0-5 months,3\n6-11 months,4\n1+,9\n")
    assert raw.messages("error") == []
    assert raw.rows("select sum(population) from raw.population where age_max = 0") == [(7,)]


def test_sites_with_catchments_of_their_own(tmp_path):
    content = "season,month,age,site,hospitalizations,catchment_population\n"
    content += "a,2017-10-07,65+,East,3,1000\na,2017-10-{},65+,West,2,800\n"
    error = read(tmp_path, season_outcomes=content.format("07")).error
    assert_says(error, "line 3", "catchment_population differs", "`sql`")
    assert read(tmp_path, season_outcomes=content.format("14")).messages("error") == []


def test_a_running_total_that_changes_its_product_name(tmp_path):
    doses = (
        "date,age,product,first_doses\n2021-03-08,18+,BNT162b2,70\n2021-03-15,18+,Comirnaty,90\n"
    )
    files = {"vaccinations": {"cumulative": True}}
    assert_says(read(tmp_path, files, vaccinations=doses).error, "line 3", "BNT162b2", "twice")
    both = read(tmp_path, files, vaccinations=doses + "2021-03-15,18+,BNT162b2,70\n")
    assert both.by("product", "first_doses") == {"BNT162b2": 70, "Comirnaty": 90}


def by_sex(total, extra=0):
    rows = [(day, day * 3, day + 7) for day in range(10, 20)]
    return "date,age,sex,cases\n" + "".join(
        f"2021-01-{day},5,{sex},{count}\n"
        for day, female, male in rows
        for sex, count in {"F": female, "M": male, total: female + male + extra}.items()
    )


def test_a_stacked_total_under_another_name(tmp_path):
    assert_says(read_cases(tmp_path, by_sex("Persons")).error, "where: {sex: Persons}")
    assert_says(read_cases(tmp_path, by_sex("T")).error, "line 4", "where: {sex: T}")
    few_days = "".join(by_sex("T").splitlines(keepends=True)[:19])
    assert_says(read_cases(tmp_path, few_days).warning, "line 4", "where: {sex: T}")
    assert read_cases(tmp_path, by_sex("X", extra=1)).messages("warning") == []


def test_a_state_among_its_counties_in_the_counts_alone(tmp_path):
    counts = {"North": 300, "South": 700, "Utopia": 1000}
    rows = "".join(f"2021-01-04,5,{region},{count}\n" for region, count in counts.items())
    assert_says(read_cases(tmp_path, "date,age,region,cases\n" + rows).warning, '"Utopia"', "cases")


def test_unknown_regions_are_not_added_to_their_total(tmp_path):
    rows = "2021-01-04,5,Total,50\n2021-01-04,5,Unknown,5\n2021-01-11,5,,7\n"
    raw = read_cases(tmp_path, "date,age,region,cases\n" + rows)
    assert raw.days() == {"2021-01-04": 50, "2021-01-11": 7}
    assert raw.exclusions() == {"already in the total of all regions": 5}


def test_a_line_list_among_count_files_is_pointed_out(tmp_path):
    write(tmp_path / "part_a.csv", "date,age,cases\n2021-01-04,5,9\n")
    write(tmp_path / "part_b.csv", "date,age,sick\n2021-01-11,5,4\n2021-01-11,5,3\n")
    raw = read(tmp_path, {"cases": {"path": "part_*.csv"}})
    assert_says(raw.warning, "part_b.csv", "one person")
