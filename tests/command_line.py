"""The command line, run in this process."""

from click.testing import CliRunner

from popproj._cli.main import main


def popproj(*arguments, status=0, input=None):
    """Returns click's result. An exception that a user would see as a traceback is raised."""
    result = CliRunner().invoke(main, list(map(str, arguments)), input=input, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result
