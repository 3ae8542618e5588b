"""A small study that uses most of the step, for tests of draws and shards."""

import numpy as np
import pandas as pd

from popproj import _paths
from tests.small_studies import SEXES, by_age

COMPONENTS = ["fertility", "mortality", "migration"]
FLOWS = ["population", "births", "deaths", "net_migration"]


def spreads(size):
    return {component: {"spread": size} for component in COMPONENTS}


def two_areas():
    labels = {
        "area": ["north", "south"],
        "origin": ["hispanic", "not_hispanic"],
        "nativity": ["native", "foreign"],
        "sex": SEXES,
        "age": range(91),
    }
    base = pd.MultiIndex.from_product(labels.values(), names=labels).to_frame(index=False)
    return {
        "base": base.assign(population=np.random.default_rng(1).uniform(100, 300, len(base))),
        "entry_shares": "years_since_entry,share\n0-9,0.3\n10+,0.7\n",
        "fertility": by_age("rate", 0.07, range(18, 45)),
        "mortality": by_age("death_rate", lambda age: 0.0002 * 1.08**age, range(91)),
        "kid_link_origin": pd.read_csv(
            _paths.ROOT / "seeds" / "kid_link" / "children_by_origin_of_parents.csv"
        ),
        "immigration": "age,immigrants\n0-39,3000\n",
        "emigration": "age,emigrants\n20-59,200\n",
        "native_migration": "age,net_migration\n20-59,-100\n",
        "emigration_rates": "nativity,years_since_entry,rate\nforeign,0-9,0.02\nforeign,10+,0.003\n",
    }


def draws_of(warehouse):
    return warehouse.sql("from projection.draws order by scenario, draw, year, area")
