"""Runs audits, and keeps and words their results."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import duckdb

from popproj._build.loading import write_rows

FINDINGS_KEPT = 100
_FINDINGS_SHOWN = {"error": 5, "warning": 12}
# Findings are sorted by this, so that row 9 comes before row 10.
_NUMBERS_PADDED = (
    r"regexp_replace(regexp_replace(problem::text, '\d+', '00000000\0', 'g'), '0*(\d{9})', '\1', 'g')"
)


@dataclass(frozen=True)
class AuditResult:
    audit: str
    severity: str
    failing_rows: int
    problems: tuple[str, ...]
    implausibility: float = 0  # of its worst finding; above 0, it casts doubt on the results and comes first

    @property
    def failed(self) -> bool:
        return self.severity == "error" and self.failing_rows > 0

    @property
    def rows_not_shown(self) -> int:
        return max(self.failing_rows - _FINDINGS_SHOWN[self.severity], 0)

    def summary(self) -> list[str]:
        shown, more = self.problems[: _FINDINGS_SHOWN[self.severity]], self.rows_not_shown
        rest = "; see audit.findings" if self.severity == "warning" else " like the last"
        return [*shown, *([f"... and {more:,} more{rest}."] if more else [])]


def run_audit(connection: duckdb.DuckDBPyConnection, audit: str, severity: str, sql: str) -> AuditResult:
    query = f"from (\n{sql.rstrip(';')}\n)"
    # An error seldom finds anything, and a query that also ranks the findings takes longer to plan.
    if severity == "error" and _passes_screening(connection, query):
        return AuditResult(audit, severity, 0, ())
    order = f"(-coalesce(implausibility, 0), coalesce({_NUMBERS_PADDED}, ''))"
    first = f"arg_min(coalesce(problem, ''), {order}, {FINDINGS_KEPT})"
    findings = f"{query} union all by name select 0e0 as implausibility where false"
    counted = f"select count(*), {first}, max(implausibility) from ({findings})"
    [(failing_rows, problems, worst)] = connection.execute(counted).fetchall()
    return AuditResult(audit, severity, failing_rows, tuple(problems or ()), worst or 0)


def _passes_screening(connection: duckdb.DuckDBPyConnection, query: str) -> bool:
    """In screening, an audit need only find whether anything may be wrong. See unbalanced_cells.sql."""
    first_problem = f"select problem {query} limit 1"
    if "screening" not in query:
        return not connection.execute(first_problem).fetchall()
    connection.execute("set variable screening = true")
    try:
        return not connection.execute(first_problem).fetchall()
    finally:
        connection.execute("reset variable screening")


def merge_results(results: Iterable[AuditResult]) -> list[AuditResult]:
    """One result for each audit, however many tables it was applied to."""
    merged: dict[str, AuditResult] = {}
    for result in results:
        merged[result.audit] = _joined(merged[result.audit], result) if result.audit in merged else result
    return sorted(merged.values(), key=lambda result: (result.severity, -result.implausibility, result.audit))


def _joined(one: AuditResult, other: AuditResult) -> AuditResult:
    problems = tuple(sorted(one.problems + other.problems, key=_with_numbers_padded))
    return AuditResult(one.audit, one.severity, one.failing_rows + other.failing_rows, problems)


def _with_numbers_padded(problem: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(9), problem)


def write_results(connection: duckdb.DuckDBPyConnection, results: Sequence[AuditResult]) -> None:
    names = {"audit": "varchar", "severity": "varchar"}
    figures = {"failing_rows": "bigint", "implausibility": "double"}
    write_rows(connection, "audit.results", names | figures, [*map(vars, results)])
    findings = [vars(result) | {"problem": problem} for result in results for problem in result.problems]
    write_rows(connection, "audit.findings", names | {"problem": "varchar"}, findings)


def rerun_audits(connection: duckdb.DuckDBPyConnection) -> list[AuditResult]:
    """The audits that a warehouse was built with, run on its tables as they are now."""
    results = []
    for audit, severity, sql in connection.execute("select audit, severity, sql from meta.audits").fetchall():
        try:
            results.append(run_audit(connection, audit, severity, sql))
        except duckdb.Error as error:
            results.append(AuditResult(audit, severity, 1, (f"It cannot run: {str(error).splitlines()[0]}",)))
    return merge_results(results)
