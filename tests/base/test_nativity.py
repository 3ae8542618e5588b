import pytest

from tests.base.bases import build_bases, case, people

ENTRY = "years_since_entry,share\n0-1,0.2\n2-9,0.4\n10+,0.4\n"


@pytest.fixture(scope="module")
def bases(module_studies):
    cases = {
        "shares": case(
            "origin,sex,age,population\nh,female,3,100\nh,female,30,200\nh,male,30,300\nn,female,30,1000\n",
            nativity_shares="origin,sex,age,native_share\nh,female,0-17,0.9\nh,female,18+,0.5\nh,male,0+,0.4\n"
            "n,female,0+,0.95\nn,male,0+,0.95\n",
            entry_shares=ENTRY,
        ),
        "entry_by_origin": case(
            "origin,nativity,sex,age,population\nh,foreign,male,40,100\nn,foreign,male,40,100\n",
            entry_shares="origin,years_since_entry,share\nh,0,0.25\nh,10+,0.75\nn,4-13,1\n",
        ),
        "entry_in_base": case("years_since_entry,sex,age,population\n4-13,male,40,100\n"),
    }
    return build_bases(module_studies, cases)


def foreign_born(base, age):
    return base[(base.nativity == "foreign") & (base.age == age)]


def test_nativity_shares_apply_by_origin_sex_and_age(bases):
    base = bases["shares"]
    cells = [("h", "female", 3), ("h", "female", 30), ("h", "male", 30), ("n", "female", 30)]
    for nativity, expected in {"native": [90, 100, 120, 950], "foreign": [10, 100, 180, 50]}.items():
        found = people(base[base.nativity == nativity], "origin", "sex", "age")
        assert found == pytest.approx(dict(zip(cells, expected, strict=True)))


def test_the_foreign_born_are_divided_from_0_to_10_or_more_years_since_entry(bases):
    expected = {"0": 33, "1": 33, **{str(years): 16.5 for years in range(2, 10)}, "10+": 132}
    assert people(foreign_born(bases["shares"], 30), "years_since_entry") == pytest.approx(expected)


def test_no_child_entered_before_it_was_born(bases):
    expected = {"0": 10 / 3, "1": 10 / 3, "2": 10 / 6, "3": 10 / 6}
    assert people(foreign_born(bases["shares"], 3), "years_since_entry") == pytest.approx(expected)


def test_a_span_of_entry_that_passes_ten_years_gives_those_years_to_the_open_group(bases):
    expected = {("h", "0"): 25, ("h", "10+"): 75, ("n", "10+"): 40} | {
        ("n", str(n)): 10 for n in range(4, 10)
    }
    assert people(bases["entry_by_origin"], "origin", "years_since_entry") == pytest.approx(expected)
    in_base = {"10+": 40} | {str(n): 10 for n in range(4, 10)}
    assert people(bases["entry_in_base"], "years_since_entry") == pytest.approx(in_base)
