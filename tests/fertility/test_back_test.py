"""The back-test of docs/methods/fertility-forecasts.md: its study, as printed, must give its table."""

import re

import numpy as np
import pytest
import yaml

from popproj._paths import ROOT
from tests.fertility.schedules import human_database, rates
from tests.small_studies import build_models

PAGE = (ROOT / "docs/methods/fertility-forecasts.md").read_text(encoding="utf-8").partition("## Back-test")[2]
FIRST_YEARS = (1982, 1933)
METHODS = ("converge", "linear", "lee_carter", "as_given")


@pytest.fixture(scope="module")
def observed(data_dir):
    return human_database(data_dir / "hmd_hfd" / "USAasfrRR.txt", "ASFR").loc[:, 15:49]


@pytest.fixture(scope="module")
def built(module_studies, data_dir):
    printed = re.search(r"```yaml\n(.*?)```", PAGE, re.DOTALL)[1]
    scenarios = {}
    for first_year in FIRST_YEARS:
        study = yaml.safe_load(printed.replace("1982", str(first_year)))
        years = {name: study.pop(name) for name in ("base_year", "end_year")}
        for method in METHODS:
            scenarios[f"{method}_{first_year}"] = study | {
                "fertility": study["fertility"] | {"method": method}
            }
    folder = module_studies.write(years | {"scenarios": scenarios}, fertility=None)
    return build_models(folder, ["assumed_fertility", "fertility_forecasts"], data_dir)


@pytest.mark.parametrize("first_year", FIRST_YEARS)
@pytest.mark.parametrize("method", METHODS)
def test_the_docs_give_the_measured_errors(built, observed, method, first_year):
    forecast = rates(built, f"{method}_{first_year}")["all"].unstack()
    errors = forecast - observed.loc[2004:2023]
    assert errors.notna().sum(axis=None) == 20 * 35
    figures = [
        f"{forecast.loc[2023].sum():.2f}",
        f"{errors.sum(axis=1).abs().mean():.3f}",
        f"{1000 * errors.abs().mean(axis=None):.1f}",
    ]
    row = f"| {first_year} | `{method}` | {' | '.join(figures)} |"
    assert row in PAGE, row


def test_the_mart_agrees_with_numpy(built, observed):
    history = observed.loc[1982:2003]
    tfr, ahead, logs = history.sum(axis=1), np.arange(1, 21), np.log(history.to_numpy())
    b = np.linalg.svd(logs - logs.mean(axis=0))[2][0]
    yearly_change = b * (b @ (logs[-1] - logs[0])) / 21
    mart = built.execute(
        "from marts.fertility_forecasts where scenario = 'as_given_1982' and year > 2003"
    ).df()
    assert list(mart.converge_tfr) == pytest.approx(tfr[2003] + (tfr.mean() - tfr[2003]) * ahead / 89)
    assert list(mart.linear_tfr) == pytest.approx(tfr[2003] + np.polyfit(tfr.index, tfr, 1)[0] * ahead)
    assert list(mart.lee_carter_tfr) == pytest.approx(
        np.exp(logs[-1] + np.outer(ahead, yearly_change)).sum(axis=1)
    )
