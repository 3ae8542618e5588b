"""`popproj audit`"""

import sys
from pathlib import Path

import click

from popproj._cli.options import db_option


@click.command("audit")
@db_option
def command(db: Path) -> None:
    """Run the audits again on the warehouse as it is now.

    Exits with 1 if one fails. The results from the build are in audit.results and audit.findings.
    """
    from popproj._build.audits import rerun_audits
    from popproj._warehouse.printing import printable
    from popproj._warehouse.reading import read_only

    with read_only(db) as connection:
        results = rerun_audits(connection)
    for result in results:
        status = "FAILED" if result.failed else "warning" if result.failing_rows else "ok"
        click.echo(f"{status:<8} {result.audit}")
        for line in result.summary():
            click.echo(f"{'':<10} {printable(line)}")
    failed = sum(result.failed for result in results)
    warned = sum(result.failing_rows > 0 for result in results) - failed
    click.echo(f"\n{len(results)} audits: {failed} failed, {warned} with warnings.")
    sys.exit(1 if failed else 0)
