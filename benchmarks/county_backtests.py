"""Back-tests of small-area migration on the counties and states of the United States.

    python -m benchmarks.county_backtests counties 2000

It needs the publishers' files, in the folder that POPPROJ_DATA names.
docs/methods/small-areas.md has the results.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import yaml

import popproj
from popproj import _paths
from popproj._build.backtest import backtest
from popproj._build.build import Request

# Counties that were split or joined in these years are taken together. Alaska's counties are left out.
_MERGED = {"08014": ["08001", "08013", "08059", "08123"], "30113": ["30031", "30067"], "51019": ["51515"]}
_AREAS = {"counties": "county", "states": "left(county, 2)"}
_VINTAGE_2024 = {
    "counties": """
        select 2020 as year, lpad(state::text, 2, '0') || lpad(county::text, 3, '0') as fips,
            unnest([1, 2]) as sex, age // 5 * 5 as age, unnest([tot_male, tot_female]) as pop
        from read_csv('{data}/census_estimates/counties_by_single_age/*.csv', encoding = 'latin-1')
        where year = 2
    """,
    "states": """
        select year, state_fips as fips, if(sex = 'male', 1, 2) as sex, age, pop
        from '{data}/history/states_by_race_2020_2024.csv'
        where year = 2020
    """,
}


def write_history(data: Path, path: Path, areas: str, launch: int) -> None:
    """The ten years up to the launch, and every fifth after it. Only Vintage 2024 knows the 2020 census."""
    merged = " ".join(f"when fips in {parts} then '{whole}'" for whole, parts in _MERGED.items())
    later = _VINTAGE_2024[areas].format(data=data)
    duckdb.sql(f"""
        with given as (
            select *, case {merged} when fips = '46102' then '46113' else fips end as county
            from (from '{data}/history/counties_1982_2020.parquet' where year < 2020
                union all by name {later})
            where year between {launch - 10} and {launch} or (year > {launch} and (year - {launch}) % 5 = 0)
        ),
        counted as (
            select year, {_AREAS[areas]} as area, sex, age, sum(pop) as population from given
            where area not like '02___'
            group by all
        )
        select year, area, if(sex = 1, 'male', 'female') as sex,
            if(age = 85, '85+', age || '-' || age + 4) as age, coalesce(population, 0) as population
        from (select distinct year, area from counted)
        cross join (select distinct sex, age from counted)
        left join counted using (year, area, sex, age)
        where year <= {launch + 15}
        order by all
    """).write_csv(str(path))


def write_study(folder: Path, data: Path, areas: str, launch: int) -> Path:
    """National rates are those of the Human Mortality and Fertility Databases, held at the launch year's."""
    folder.mkdir(exist_ok=True)
    write_history(data, folder / "history.csv", areas, launch)
    years = {"year": f"{launch - 10}-{launch}"}
    study = {
        "base_year": launch,
        "end_year": launch + 1,
        "migration": {"method": "small_area"},
        "mortality": {"open_age": 100},
        "tables": {
            "base": {"file": "history.csv", "where": {"year": launch}},
            "past_populations": "history.csv",
            "fertility": {"file": "USAasfrRR.txt", "layout": "hfd", "where": years},
            "deaths": {"file": "USA_Deaths_1x1.txt", "layout": "hmd", "where": years},
            "exposure": {"file": "USA_Exposures_1x1.txt", "layout": "hmd", "where": years},
        },
    }
    (folder / "study.yml").write_text(yaml.safe_dump(study), encoding="utf-8")
    return folder


def scores(folder: Path, areas: str, launch: int) -> str:
    data = _paths.data_folder(None)
    db = folder / "backtest.duckdb"
    backtest(Request(write_study(folder, data, areas, launch), db, data), [launch], lambda label, share: None)
    summary = (
        "from marts.backtest_summary where size_class = 'all' order by horizon, measure desc, method desc"
    )
    return (
        popproj.open(db).sql(summary).drop(columns=["scenario", "size_class"]).round(2).to_string(index=False)
    )


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        print(scores(Path(name), sys.argv[1], int(sys.argv[2])))
