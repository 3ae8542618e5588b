"""The step in NumPy, written from the design and not from the SQL, with random studies to run it on."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

AREAS, RACES, SEXES = ["01001", "NA"], ["a", "b"], ["female", "male"]
# Natives, then the foreign born by years since entry.
STATES = [("native", "all"), *(("foreign", str(years)) for years in range(10)), ("foreign", "10+")]
MEASURES = [
    "opening",
    "births",
    "deaths",
    "net_migration",
    "adjustment",
    "population",
    "immigrants",
    "emigrants",
]
BASE_YEAR, YEARS, TOP = 2020, 13, 14


@dataclass
class RandomStudy:
    """Arrays are by year (for rates and flows), area, race, state, sex and age."""

    base: np.ndarray
    survival: np.ndarray
    fertility: np.ndarray
    net: np.ndarray
    immigrants: np.ndarray
    emigrants: np.ndarray
    emigration_rate: np.ndarray

    @classmethod
    def from_seed(cls, seed):
        random = np.random.default_rng(seed)
        cells = (len(AREAS), len(RACES), len(STATES), 2, TOP + 1)
        shape = (YEARS, *cells)

        def sparse(low, high, shape):
            return random.uniform(low, high, shape) * (random.random(shape) < 0.3)

        def varying(low, high, axes):
            varied = [size if axis in axes else 1 for axis, size in enumerate(shape)]
            return np.broadcast_to(random.uniform(low, high, varied), shape).copy()

        fertility = varying(0, 0.5, (0, 1, 5))
        fertility[..., :3] = 0
        immigrants = sparse(0, 30, shape)
        immigrants[:, :, :, [0, *range(2, 12)]] = 0
        rate = varying(0, 0.1, (3, 4))
        rate[:, :, :, 0] = 0
        survival = varying(0.6, 1, (0, 2, 4, 5))
        return cls(
            sparse(0, 900, cells),
            survival,
            fertility,
            sparse(-40, 40, shape),
            immigrants,
            sparse(0, 9, shape),
            rate,
        )

    def tables(self):
        def rows(values, name, keep):
            frame = as_frame({name: values}, first_year=BASE_YEAR + 1).drop_duplicates(keep)[[*keep, name]]
            return frame.replace({"years_since_entry": {"all": ""}})

        cell = ["area", "race", "nativity", "years_since_entry", "sex", "age"]
        rates = rows(self.emigration_rate, "rate", ["nativity", "years_since_entry", "sex"])
        return {
            "base": rows(self.base[None], "population", cell),
            "survival": rows(self.survival, "survival_ratio", ["year", "race", "sex", "age"]),
            "fertility": rows(self.fertility, "rate", ["year", "area", "age"]),
            "migration": rows(self.net, "net_migration", ["year", *cell]),
            "immigration": rows(self.immigrants, "immigrants", ["year", *cell]),
            "emigration": rows(self.emigrants, "emigrants", ["year", *cell]),
            "emigration_rates": rates[rates.nativity == "foreign"],
        }

    def project(self, timing, males_per_female):
        ledger, people = [], self.base
        for year in range(YEARS):
            opening = np.zeros_like(people)
            opening[..., 1:] = people[..., :-1]
            opening[..., -1] += people[..., -1]
            settled = opening[:, :, -1].copy()
            opening[:, :, 2:] = opening[:, :, 1:-1].copy()
            opening[:, :, 1] = 0
            opening[:, :, -1] += settled

            births = np.zeros_like(people)
            closed = self._close(year, timing, opening, births)
            at_end = opening - closed["deaths"] if timing == "end" else closed["population"]
            born = (self.fertility[year] * (people + at_end) / 2)[:, :, :, 0].sum(axis=(2, 3))
            births[:, :, 0, 0, 0] = born / (1 + males_per_female)
            births[:, :, 0, 1, 0] = born * males_per_female / (1 + males_per_female)
            ledger.append(self._close(year, timing, opening, births))
            people = ledger[-1]["population"]
        return as_frame({name: np.array([year[name] for year in ledger]) for name in MEASURES}, BASE_YEAR + 1)

    def _close(self, year, timing, opening, births):
        counted = self.net[year] + self.immigrants[year] - self.emigrants[year]
        at_risk = np.maximum(opening + births + (counted / 2 if timing == "middle" else 0), 0)
        deaths = at_risk * (1 - self.survival[year])
        by_rate = opening * self.survival[year] * self.emigration_rate[year]
        balance = opening + births - deaths + counted - by_rate
        flows = [deaths, counted - by_rate, np.maximum(-balance, 0), np.maximum(balance, 0)]
        gross = [self.immigrants[year], self.emigrants[year] + by_rate]
        return dict(zip(MEASURES, [opening, births, *flows, *gross], strict=True))


def as_frame(arrays, first_year):
    years = range(first_year, first_year + len(next(iter(arrays.values()))))
    cells = product(years, AREAS, RACES, STATES, SEXES, range(TOP + 1))
    keys = ["year", "area", "race", "nativity", "years_since_entry", "sex", "age"]
    frame = pd.DataFrame([(*cell[:3], *cell[3], *cell[4:]) for cell in cells], columns=keys)
    return frame.assign(**{name: values.ravel() for name, values in arrays.items()})
