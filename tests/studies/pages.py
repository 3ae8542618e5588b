"""Runs the commands that a page of the manual shows."""

import re
import shlex
from pathlib import Path

import pytest

from tests import command_line


class Page:
    def __init__(self, name):
        self.text = (Path(__file__).parents[2] / "docs" / name).read_text(encoding="utf-8")

    def yaml(self, heading):
        """The block whose first line is this comment."""
        [block] = re.findall(rf"```yaml\n# {re.escape(heading)}\n(.*?)```", self.text, re.DOTALL)
        return block

    def shown(self, verb):
        """Each command with this verb, and the output that the page gives it."""
        found = re.findall(rf"^\$ popproj ({verb}\b.*)\n((?:(?!\$|```).*\n)*)", self.text, re.MULTILINE)
        assert found
        return dict(found)

    def follow(self, folder, data_dir, verb):
        """What those commands print."""
        with pytest.MonkeyPatch.context() as patch:
            patch.chdir(folder)
            patch.setenv("POPPROJ_DATA", str(data_dir))
            return {line: command_line.popproj(*shlex.split(line)).stdout for line in self.shown(verb)}
