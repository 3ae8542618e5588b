"""How many migrants a year would keep a town's working-age population at its present size?

    python examples/replacement_migration.py [WAREHOUSE]

It runs the starter study with a migration table made in pandas, and reads the answer back with SQL.
"""

import sys

import pandas as pd

import popproj

AGE_PROFILE = {"0-17": 0.2, "18-34": 0.5, "35-64": 0.3}
WORKING_AGE = """
    select year, sum(population) as people
    from marts.life_stages
    where life_stage = ?
    group by year
    order by year
"""


def working_age_population(migrants_a_year: float, db: str) -> pd.Series:
    migration = pd.DataFrame(
        {"sex": sex, "age": ages, "net_migration": migrants_a_year * share / 2}
        for sex in ("female", "male")
        for ages, share in AGE_PROFILE.items()
    )
    warehouse = popproj.run("starter", db, scenarios=["main"], tables={"migration": migration})
    return warehouse.sql(WORKING_AGE, ["working"]).set_index("year").people


def main(db: str = "replacement.duckdb") -> None:
    # A projection is linear in its migrants, so two runs give the answer, and a third builds it.
    closed = working_age_population(0, db)
    gain_per_migrant = (working_age_population(100, db).iloc[-1] - closed.iloc[-1]) / 100
    needed = (closed.iloc[0] - closed.iloc[-1]) / gain_per_migrant
    replaced = working_age_population(needed, db)

    print(f"It takes {needed:,.0f} net migrants a year. People aged 18 to 64:\n")
    print(pd.DataFrame({"with none": closed, "with them": replaced}).iloc[::10].round().astype(int))
    print(f"\nThe last run is in {db}. Try: popproj explain --age 18-64 --db {db}")


if __name__ == "__main__":
    main(*sys.argv[1:])
