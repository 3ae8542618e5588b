"""Stores the table macros that users call from SQL."""

import logging

import duckdb

from popproj import _paths
from popproj._project.plan import Plan

logger = logging.getLogger("popproj")


def store_macros(connection: duckdb.DuckDBPyConnection, plan: Plan) -> None:
    """A macro is stored if the study builds every model that it reads."""
    for path in sorted((_paths.SQL / "stored_macros").glob("*.sql")):
        rendered = plan.render(path)
        if not plan.nodes_read(rendered.reads) <= plan.parents.keys():
            continue
        try:
            connection.execute(rendered.sql)
        except duckdb.CatalogException:
            pass  # An audit stopped the build short of its tables, and is reported.
        except duckdb.BinderException as error:
            reason = str(error).splitlines()[0]
            logger.warning(
                "marts.%s is left out, as it does not fit the study's own models. %s", path.stem, reason
            )
