"""`where_not`, lists of names under `columns`, `region_names`, and packed files."""

import io
import lzma
import zipfile

import pytest

from averted.study import limits
from averted.study.fingerprint import input_hash
from tests.reading.studies import Raw, assert_says, read, read_cases, write

PLACES = "date,age,region,kind,cases\n" + "".join(
    f"2021-01-04,5,{region},{kind},{count}\n"
    for region, kind, count in [("6", "a", 1), ("7", "b", 2), ("US", "a", 4), ("8", "", 8)]
)


def test_a_row_that_matches_in_any_column_is_not_read(tmp_path):
    raw = read_cases(tmp_path, PLACES, where_not={"region": ["us", "72"], "kind": "B"})
    assert raw.by("region") == {"6": 1, "8": 8}
    assert raw.messages("warning") == []
    both = read_cases(tmp_path, PLACES, where={"kind": "a"}, where_not={"region": "06"})
    assert both.by("region") == {"US": 4}


def test_a_slip_in_where_not_is_pointed_out(tmp_path):
    assert_says(read_cases(tmp_path, PLACES, where_not={"region": "Canada"}).warning, '"Canada"')
    assert_says(read_cases(tmp_path, PLACES, where_not={"region": [6, "USA"]}).warning, '"US"?')
    assert_says(read_cases(tmp_path, PLACES, where_not={"regon": "US"}).error, '"region"?')
    assert_says(read_cases(tmp_path, PLACES, where_not={"age": 5}).error, "left by `where_not`")


def test_of_a_list_of_names_the_first_that_the_file_has_is_read(tmp_path):
    content = "date,age,b,c\n2021-01-04,5,1,2\n"
    assert read_cases(tmp_path, content, columns={"cases": ["a", "c", "b"]}).by("0") == {0: 2}
    assert read_cases(tmp_path, content, columns={"cases": ["a", "z"]}).missing == [("cases",) * 2]


def with_names(folder, names, columns="name, code, fips"):
    population = "age,region,population\n0+,CALIFORNIA,9\n0+,NA,9\n"
    read(folder, cases=PLACES.replace(",7,", ",Namibia,"), population=population)
    write(folder / "names.csv", names)
    with (folder / "study.yml").open("a") as file:
        file.write(f"region_names: {{path: names.csv, columns: [{columns}]}}\n")
    return Raw(folder)


NAMES = "Places;;\nfips;code;name\n06;CA;California\n;NA;Namibia\n;US;Total\n"


def test_codes_and_names_are_one_region(tmp_path):
    raw = with_names(tmp_path, NAMES)
    assert raw.by("region") == {"California": 1, "Namibia": 2, "8": 8}
    assert raw.exclusions() == {"total of all regions": 4}
    assert raw.rows("select region from raw.population order by 1") == [
        ("California",),
        ("Namibia",),
    ]


def test_a_change_of_the_names_is_a_change_of_the_study(tmp_path):
    with_names(tmp_path, NAMES)
    before = input_hash(tmp_path)
    write(tmp_path / "names.csv", NAMES + "8;CO;Colorado\n")
    assert input_hash(tmp_path) != before


def test_faults_of_the_names(tmp_path):
    assert_says(with_names(tmp_path, NAMES + "6;CO;Colorado\n").error, "names.csv, line 6", '"6"')
    assert_says(with_names(tmp_path, NAMES, "name, cod").error, '"code"?')
    assert_says(with_names(tmp_path, NAMES, "name").error, "two or more")
    (tmp_path / "study.yml").write_text(
        (tmp_path / "study.yml")
        .read_text()
        .replace("names.csv, columns: [", "no.csv, columns: [a,")
    )
    assert_says(Raw(tmp_path).error, "region_names: path", "matches no file")


CLEAN = "date,age,cases\n2021-01-04,5,3\n"


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


PACKED = {
    "cases.csv.xz": lzma.compress(CLEAN.encode("utf-16")),
    "cases.csv.zip": zipped(**{"export.txt": CLEAN}),
    "cases.zip": zipped(**{"a/x.csv": CLEAN, "__MACOSX/a/._x.csv": "\0", "README.md": "Hello"}),
    "cases.tsv.zip": zipped(**{"export.txt": CLEAN, "README.txt": "Hello", "LICENSE": "Free"}),
    "Cases.ZIP": zipped(**{"deaths.csv": "", "cases.csv": CLEAN}),
}


@pytest.mark.parametrize("name", PACKED)
def test_a_packed_file_is_read_under_the_same_limit(tmp_path, monkeypatch, name):
    write(tmp_path / name, PACKED[name])
    assert read(tmp_path, cases=None).by("0") == {0: 3}
    long = CLEAN + "2021-01-04,5,3\n" * 5000
    write(tmp_path / name, lzma.compress(long.encode()) if "xz" in name else zipped(a=long))
    monkeypatch.setattr(limits, "UNPACKED_TEXT_BYTES", 10_000)
    assert_says(read(tmp_path, cases=None).error, name, "over the limit")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("cases.zip", zipped(**{"a.csv": CLEAN, "b.csv": CLEAN}), '"a.csv", "b.csv"'),
        ("cases.zip", zipped(), "no file"),
        ("cases.zip", zipped(**{"a.xlsx": zipped(a="")}), "Unpack it"),
        ("cases.zip", PACKED["cases.zip"][:-30], "cut short"),
        ("cases.csv.xz", PACKED["cases.csv.xz"][:-30], "cut short"),
    ],
    ids=range(5),
)
def test_an_archive_that_is_not_one_whole_table(tmp_path, name, content, cause):
    write(tmp_path / name, content)
    assert_says(read(tmp_path, cases=None).error, name, cause)


def test_an_archive_beside_the_file_is_its_backup(tmp_path):
    write(tmp_path / "cases.zip", zipped(**{"cases.csv": CLEAN.replace(",3", ",9")}))
    write(tmp_path / "cases.tsv", CLEAN)
    assert read(tmp_path, cases=None).by("0") == {0: 3}
