"""A matrix of contacts as the usual tools export it."""

import pytest

from tests.reading.studies import assert_says, read

LONG = "age,contact_age,contacts\n0-17,0-17,8.5\n0-17,18+,4\n18+,0-17,1\n18+,18+,9\n"
FORMS = {
    "long": (LONG, {}),
    "named corner": ("age,0-17,18+\n0-17,8.5,4\n18+,1,9\n", {}),
    "R, with intervals": ('"","[0,18)","18+"\n"[0,18)",8.5,4\n"18+",1,9\n', {}),
    "R, rows numbered": ('"","[0,18)","18+"\n"1",8.5,4\n"2",1,9\n', {}),
    "R, no row names": ('"[0,18)","18+"\n8.5,4\n1,9\n', {}),
    "R, mangled names": (",X0.17,X18.\n0-17,8.5,4\n18+,1,9\n", {}),
    "semicolons": (";0-17;18+\n0-17;8,5;4\n18+;1;9\n", {}),
    "transposed": ("contact_age,0-17,18+\n0-17,8.5,1\n18+,4,9\n", {}),
    "columns in another order": (",18+,0-17\n0-17,4,8.5\n18+,9,1\n", {}),
    "no labels": ("8.5,4\n1,9\n", {"age_bands": [0, 18]}),
    "no labels, decimal commas": ("8,5;4,0\n1,0;9,0\n", {"age_bands": [0, 18]}),
    "no labels, decimal commas and tabs": ("8,5\t4,0\n1,0\t9,0\n", {"age_bands": [0, 18]}),
    "X1, X2": ("X1,X2\n8.5,4\n1,9\n", {"age_bands": ["0-17", "18+"]}),
    "pandas' own index": (",0,1\n0,8.5,4\n1,1,9\n", {"age_bands": [0, 18]}),
    "a pivot's order": (",18,0\n18,9,1\n0,4,8.5\n", {"age_bands": [0, 18]}),
    "R's cut": ('"","[0,18)","[18,Inf)"\n"[0,18)",8.5,4\n"[18,Inf)",1,9\n', {}),
    "with totals": ("age,0-17,18+,Total\n0-17,8.5,4,12.5\n18+,1,9,10\n", {}),
    "finer bands": (",0-8,9-17,18+\n0-8,4,5,3\n9-17,2,6,5\n18+,0.5,0.5,9\n", {}),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_matrix(tmp_path, form):
    content, settings = FORMS[form]
    raw = read(tmp_path, {"contacts": settings}, contacts=content)
    assert raw.messages("error") == raw.messages("warning") == []
    cells = raw.rows("select contacts from {stg_contacts} order by age_group, contact_group")
    assert [cell for (cell,) in cells] == pytest.approx([8.5, 4, 1, 9])


def test_a_matrix_with_no_labels_is_not_guessed_at(tmp_path):
    content = (",".join(["0.5"] * 16) + "\n") * 16
    assert_says(read(tmp_path, {"contacts": {}}, contacts=content).error, "age_bands: [0, 5, 10,")
    wrong = read(tmp_path, {"contacts": {"age_bands": [0, 18]}}, contacts=content)
    assert_says(wrong.error, "16 rows of 16 cells", "2 bands")
    short = read(
        tmp_path, {"contacts": {"age_bands": [0, 5, 18]}}, contacts="0,1,2\n4,5,6\n7,8,9\n"
    )
    assert_says(short.error, "2 rows")


def test_an_older_studys_file_of_a_new_name_spoils_no_other(tmp_path):
    raw = read(tmp_path, contacts=LONG, values="key,setting\ncolour,blue\n")
    assert_says(raw.warning, "values is not read")
    assert raw.rows("select count(*) from raw.contacts") == [(4,)]
