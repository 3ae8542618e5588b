"""Calls leapfrog-py's demographic projection: 81 ages, males first, in calendar mode."""

import math
import time
from typing import Any

import leapfrog_py
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_FIRST_YEAR = 1970


def parameters(
    base: Floats, survival: Floats, migration: Floats, fertility: Floats, males_per_female: float
) -> dict[str, Any]:
    """Arrays are by age, sex and projected year; fertility is for ages 15 to 49."""

    def with_base_year(values: Floats) -> Floats:
        return np.asfortranarray(np.concatenate([values[..., :1], values], axis=-1))

    shares = np.array([[males_per_female], [1]]) / (1 + males_per_female)
    return {
        "basepop": np.asfortranarray(base),
        # leapfrog has one ratio for those who enter the open group, and one for those already in it.
        "Sx": with_base_year(np.concatenate([survival, survival[-1:]])),
        "netmigr_adj": with_base_year(migration),
        "asfr": with_base_year(fertility),
        "tfr": with_base_year(fertility.sum(axis=0)),
        "births_sex_prop": with_base_year(np.repeat(shares, fertility.shape[-1], axis=1)),
        "projection_start_year": _FIRST_YEAR,
        "projection_period": "calendar",
        "t_ART_start": 1000,
        "hts_per_year": 10,
    }


def project(given: dict[str, Any]) -> Floats:
    """The population by age, sex and year, from the base year on."""
    years = range(_FIRST_YEAR, _FIRST_YEAR + given["asfr"].shape[-1])
    return leapfrog_py.run_model(given, "DemographicProjection", years)["p_totpop"]


def cells_a_second(cells: int) -> float:
    """Its rate on one core, over this many cells in projections of 60 years."""
    shape = (81, 2, 60)
    given = parameters(
        np.full(shape[:2], 20_000.0),
        np.full(shape, 0.99),
        np.full(shape, 100.0),
        np.full((35, 60), 0.06),
        1.05,
    )
    runs = math.ceil(cells / math.prod(shape))
    project(given)
    started = time.perf_counter()
    for _ in range(runs):
        project(given)
    return runs * math.prod(shape) / (time.perf_counter() - started)
