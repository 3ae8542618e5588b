"""Writes the two modelled seeds on immigration from the published ones, by the rules in docs/us.md."""

import numpy as np
import pandas as pd

from popproj import _paths

SEEDS = _paths.ROOT / "seeds"

# The 2014 paper's Figure 9, for 2014. "Other" is what the four named groups leave.
SHARES = {"hispanic": 0.42, "asian": 0.28, "white": 0.195, "black": 0.09, "other": 0.015}
# The middle of the range that the paper gives, per 1,000.
NEAR_EAST_RATE = 0.12
MAIN_GROUP = {
    "asia": "asian",
    "europe_canada_oceania": "white",
    "near_east_north_africa": "white",
    "sub_saharan_africa": "black",
}
# Dataset 5's RACE_HISP. The small races take the ages of all non-Hispanics.
CODES = {"hispanic": 8, "white": 9, "black": 2, "asian": 4, "other": 7}
SMALL_RACES = {"aian": 3, "nhpi": 5, "two_or_more": 6}
SEXES = {"male": 1, "female": 2}
# From here on, an error in the death rates would outweigh the migrants.
FIRST_AGE_LEFT_OUT = 75


def seed(name: str) -> pd.DataFrame:
    return pd.read_csv(SEEDS / name)


def populations_in_2014() -> pd.Series:
    countries = seed("us/world_population.csv").merge(seed("projections_2014/sending_regions.csv"))
    regions = countries.pivot_table(index="region", columns="year", values="population", aggfunc="sum")
    return regions[2010] ** 0.6 * regions[2020] ** 0.4


def immigrants_in_2014() -> pd.DataFrame:
    """By region and group. Asia's number, and Latin America's mix, are those that give Figure 9's shares."""
    populations = populations_in_2014()
    rates = seed("projections_2014/figure_7_sending_rates.csv").query("year == 2014").set_index("region").rate
    rates["near_east_north_africa"] = NEAR_EAST_RATE
    counts = seed("projections_2014/figures_6_8_immigrants.csv").query("year == 2014")
    sent = pd.concat([(rates * populations / 1000).dropna(), counts.set_index("country").immigrants])

    # Every region but Mexico sends the same share of "other", which depends on the total.
    total = sent.sum()
    for _ in range(50):
        other_share = SHARES["other"] * total / (total - sent["mexico"])
        sent["asia"] = SHARES["asian"] * total / (1 - other_share)
        total = sent.sum()

    table = pd.DataFrame(0.0, index=sorted(sent.index), columns=list(SHARES))
    table.loc["mexico", "hispanic"] = sent["mexico"]
    table["other"] = (other_share * sent.drop("mexico")).reindex(table.index, fill_value=0)
    for region, group in MAIN_GROUP.items():
        table.loc[region, group] = (1 - other_share) * sent[region]
    for group in ("hispanic", "white", "black"):
        table.loc["latin_america", group] = SHARES[group] * total - table[group].sum()
    return table


def arrivals(code: int) -> pd.Series:
    """The foreign born of 2023 less those of 2022 who survived and stayed, by sex and five years of age."""
    people = seed("us/population_2022_2023.csv").query(f"NATIVITY == 2 and RACE_HISP == {code}")
    people = people.set_index(["SEX", "YEAR"]).filter(regex=r"^POP_\d+$").iloc[:, :FIRST_AGE_LEFT_OUT]
    deaths = seed("us/life_tables_1997_2014.csv").set_index(["year", "race", "sex", "age"]).qx.sort_index()
    leaving = seed("projections_2014/table_3_emigration_rates.csv")
    leaving = leaving.set_index(["origin", "sex", "years_since_entry"]).rate.sort_index() / 100
    entries = seed("us/years_since_entry.csv").set_index("years_since_entry").share
    recent = entries["0-3"] + 0.6 * entries["4-13"]

    by_sex = {}
    for sex, number in SEXES.items():
        qx = deaths[2014, "black" if code == CODES["black"] else "white", sex].to_numpy()[:FIRST_AGE_LEFT_OUT]
        rates = leaving["hispanic" if code == CODES["hispanic"] else "not_hispanic", sex]
        staying = 1 - recent * rates["0-9"] - (1 - recent) * rates["10+"]
        expected = people.loc[number, 2022].to_numpy()[:-1] * (1 - (qx[:-1] + qx[1:]) / 2) * staying
        residual = people.loc[number, 2023].to_numpy() - np.append(0, expected)
        ages = [f"{age}-{age + 4}" for age in range(0, FIRST_AGE_LEFT_OUT, 5)]
        by_sex[sex] = pd.Series(residual.reshape(-1, 5).sum(axis=1), index=ages)
    return pd.concat(by_sex, names=["sex", "age"])


def profiles() -> pd.DataFrame:
    odds = seed("us/hispanic_odds_by_race.csv").set_index("race").weight
    small = pd.Series({race: arrivals(code).sum() / (1 + odds[race]) for race, code in SMALL_RACES.items()})
    races = {"hispanic": {"all": 1.0}, "other": (small / small.sum()).to_dict()}
    patterns = {group: arrivals(code) for group, code in CODES.items()}

    rows = []
    for region, groups in immigrants_in_2014().iterrows():
        for group, immigrants in groups[groups > 0].items():
            origin = "hispanic" if group == "hispanic" else "not_hispanic"
            for race, share in races.get(group, {group: 1.0}).items():
                weights = (immigrants * share * patterns[group] / patterns[group].sum()).round(1)
                rows += [(region, race, origin, *cell, weight) for cell, weight in weights.items()]
    return pd.DataFrame(rows, columns=["region", "race", "origin", "sex", "age", "weight"])


def sending_rates() -> pd.DataFrame:
    rates = 1000 * immigrants_in_2014().sum(axis=1) / populations_in_2014()
    regions = ["asia", "near_east_north_africa"]
    return pd.DataFrame({"region": regions, "year": 2014, "rate": rates[regions].round(4).to_numpy()})


TABLES = {"us/immigrant_profiles.csv": profiles, "us/sending_rates.csv": sending_rates}

if __name__ == "__main__":
    for name, table in TABLES.items():
        table().to_csv(SEEDS / name, index=False)
