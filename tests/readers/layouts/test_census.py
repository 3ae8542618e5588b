"""The Census Bureau's own files, against totals that it publishes."""

import pytest

PEOPLE = "count: year? area? race? origin? nativity? sex? age? = people"
RATES = "rate: year rate_group? nativity? sex? age? = figure"
RACES = {"white", "black", "aian", "asian", "nhpi", "two_or_more"}


@pytest.fixture
def projections(read, data_dir):
    def frame(name, spec=PEOPLE, **where):
        path = data_dir / f"census_projections_{name[2:6]}" / f"{name}.csv"
        return read.frame(path, spec, layout="census_projections", where=where)

    return frame


@pytest.fixture
def estimates(read, data_dir):
    def frame(name, spec=PEOPLE, **options):
        return read.frame(data_dir / "census_estimates" / name, spec, layout="census_estimates", **options)

    return frame


@pytest.mark.parametrize(
    ("name", "year", "total"), [("np2014_d1", 2060, 416_794_610), ("np2023_d1_mid", 2022, 333_287_557)]
)
def test_projected_population_is_fully_crossed(projections, name, year, total):
    frame = projections(name, year=year)
    assert frame["people"].sum() == total
    assert len(frame) == 6 * 2 * 2 * 101 and set(frame["race"]) == RACES
    assert set(frame.loc[frame["age_to"].isna(), "age"]) == {100}


def test_race_and_origin_margins_are_kept(projections):
    frame = projections("np2014_d5", year=2060, nativity="foreign").fillna({"race": "all", "origin": "all"})
    totals = frame.groupby(["race", "origin"])["people"].sum()
    margins = {(race, "all") for race in RACES} | {("all", "hispanic"), ("all", "not_hispanic")}
    assert set(totals.index) == margins | {("white", "not_hispanic")}
    assert totals["all"].sum() == totals[:, "all"].sum() == 78_230_467


@pytest.mark.parametrize("name", ["np2014_d2", "np2014_d3", "np2014_d4", "np2023_d2_zero", "np2023_d4_zero"])
def test_events_add_up_to_the_files_own_total(projections, name):
    frame = projections(name, year=2030)
    everyone = dict.fromkeys(["sex", "race", "origin", "age"], "all")
    total = projections(name, PEOPLE.replace("count", "lookup"), year=2030, **everyone)["people"].item()
    assert frame.loc[frame["race"].isna(), "people"].sum() == total


def test_fertility_groups_match_the_published_total_fertility(projections):
    from_ages = projections("np2023_a1", RATES, year=2023).groupby("rate_group")["figure"].sum()
    published = projections("np2023_a5", RATES, year=2023).set_index("rate_group")["figure"]
    assert len(published) == 6 and from_ages.to_dict() == pytest.approx(published.to_dict(), abs=0.001)


def test_2014_fertility_has_five_groups_and_no_open_age(projections):
    frame = projections("np2014_a1", RATES)
    assert set(frame["rate_group"]) == {
        "foreign_hispanic",
        "foreign_api",
        "foreign_other",
        "native_api",
        "native_other",
    }
    assert frame["age_to"].notna().all()


@pytest.mark.parametrize("name", ["np2023_a2", "np2023_a4"])
def test_mortality_keeps_nativity_beside_its_groups(projections, name):
    frame = projections(name, RATES, year=2060)
    assert set(frame["rate_group"]) == {"white_api", "black_aian", "hispanic"}
    assert len(frame) == 3 * 2 * 2 * 101


def test_an_unknown_code_is_refused(read):
    error = read.error("RACE_HISP,SEX,YEAR,BIRTHS\n12,1,2030,5\n", PEOPLE, layout="census_projections")
    assert "row 2, column 'RACE_HISP': '12' is not one of the publisher's codes" in error


@pytest.mark.parametrize(
    ("name", "year", "total", "rows"),
    [
        ("NC-EST2014-ALLDATA-R-File08.csv", 2013, 316_497_531, 24 * 101),
        ("US-EST00INT-ALLDATA.csv", 2000, 282_162_411, 24 * 86),
        ("nc-est2019-agesex-res.csv", 2019, 328_239_523, 2 * 101),
        ("nc-est2024-agesex-res.csv", 2024, 340_110_988, 2 * 101),
        ("nst-est2019-alldata.csv", 2019, 328_239_523 + 3_193_694, 52),  # with Puerto Rico
    ],
)
def test_estimates_are_for_july(estimates, name, year, total, rows):
    frame = estimates(name, PEOPLE.replace("people", "population"), where={"year": year})
    assert (frame["population"].sum(), len(frame)) == (total, rows)


def test_another_month_has_to_be_asked_for(read, data_dir, estimates):
    name = "nc-est2023-alldata-r-file07.csv"
    assert "no July rows" in read.error(
        data_dir / "census_estimates" / name, PEOPLE, layout="census_estimates"
    )
    assert estimates(name, where={"month": 1})["people"].sum() == 334_133_561


def test_states_add_up_to_the_nation_which_is_left_out(estimates):
    states = estimates("sc-est2019-agesex-civ.csv", where={"year": 2015})
    nation = estimates("sc-est2019-agesex-civ.csv", where={"year": 2015, "area": "United States"})
    assert states["area"].nunique() == 51 and states["people"].sum() == nation["people"].sum()


def test_counties_add_up_to_their_state_in_another_file(estimates):
    counties = estimates("cc-est2024-alldata-42.csv", where={"year": 2022}, columns={"fips": "area"})
    where = {"year": 2022, "area": "Pennsylvania"}
    state = estimates("NST-EST2024-ALLDATA.csv", "count: area = population", where=where)
    assert counties["area"].nunique() == 67 and counties["area"].min() == "42001"
    assert counties["people"].sum() == state["population"].item()


def test_components_of_change_balance(estimates):
    spec = "count: year = population births deaths net_migration residual"
    frame = estimates("nst-est2019-alldata.csv", spec, where={"area": "Ohio"})
    change = frame["births"] - frame["deaths"] + frame["net_migration"] + frame["residual"]
    assert frame["population"].diff()[1:].tolist() == change[1:].tolist()


def test_the_international_database_needs_no_layout(read, data_dir):
    frame = read.frame(data_dir / "census_idb/midyear_population.csv", "count: country year = population")
    assert frame["country"].nunique() == 228
