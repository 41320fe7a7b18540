import pytest

from riverstock import load
from riverstock.data.claims import claims_of
from riverstock.data.study import Study
from support import edit


@pytest.fixture(autouse=True)
def inside_the_pond(pond, monkeypatch):
    monkeypatch.chdir(pond / "notebooks")


def test_corrections_apply_unless_declined():
    assert list(load("pond", "counts").fish) == [10, 20]
    assert list(load("pond", "counts", corrected=False).fish) == [10, 200]
    assert list(load("pond", "counts", without=["extra-zero"]).fish) == [10, 200]


def test_wrong_names_list_the_right_ones():
    with pytest.raises(ValueError, match="studies are: pond"):
        load("lake", "counts")
    with pytest.raises(ValueError, match="It has: counts"):
        load("pond", "count")
    with pytest.raises(ValueError, match="There are: extra-zero"):
        load("pond", "counts", without=["zero"])


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("counts", "1991,200", "1991,25", "expects '200' at year=1991, but the table has '25'"),
        ("counts", "1991", "1992", "matches 0 rows"),
        ("counts", "1990,10", "1990,ten", "line 2: 'ten' in column 'fish'"),
        ("counts", "fish", "fishes", "datapackage.json describes"),
        ("corrections", ",counts,", ",count,", "names no table"),
    ],
)
def test_damaged_data_name_the_place(pond, file, old, new, message):
    edit(pond / f"data/pond/{file}.csv", old, new)
    with pytest.raises(ValueError, match=message):
        load("pond", "counts")


def test_a_claim_must_be_a_plain_number(pond):
    edit(pond / "data/pond/claims.csv", ",30,", ",about 30,")
    with pytest.raises(ValueError, match="not a plain number"):
        claims_of(Study.open("pond"))
