"""Finds by trial the rows of a model that depend on the projection which they feed.

Such a model is a first guess, and names as `refined_by` another, which makes a better guess from the ledger.
Both have a `year`, and say in `is_settled` whether a row needs no more trials.
"""

from collections.abc import Callable

import duckdb

from popproj._project.plan import STEP, Plan


class Trials:
    def __init__(self, plan: Plan, guess: str) -> None:
        self._guess, self._refiner = guess, plan.refiners[guess]
        needed = plan.ancestors(self._refiner) | {self._refiner}
        self._between = [node for node in plan.parents if node in needed and guess in plan.ancestors(node)]
        self._models = {node: plan.models[node] for node in self._between if node != STEP}
        self.waits_for = needed - {guess, *self._between}

    def settle(self, connection: duckdb.DuckDBPyConnection, project_to: Callable[[int], None]) -> None:
        """Leaves the settled guess in the warehouse. The last trial's ledger stays until the step runs."""
        unsettled = f"select max(year) from {self._guess} having not bool_and(is_settled)"
        while last_year := connection.execute(unsettled).fetchone():
            for node in self._between:
                if node == STEP:
                    project_to(*last_year)
                else:
                    connection.execute(self._models[node].statement)
            connection.execute(f"create or replace table {self._guess} as from {self._refiner}")
            for node, model in self._models.items():
                connection.execute(f"drop {model.kind} {node}")
