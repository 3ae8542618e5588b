"""A script that runs twenty what-ifs of the study in a folder, on today's code or the first release's."""

import inspect
import sys
from pathlib import Path

import yaml

import popproj

study = Path(sys.argv[1])
settings = yaml.safe_load((study / "study.yml").read_text(encoding="utf-8"))
first = dict([next(iter(settings["scenarios"].items()))])
births = set()
for number in range(20):
    changes = [{"component": "fertility", "multiply": 0.81 + number / 50}]
    if "changes" in inspect.signature(popproj.run).parameters:
        result = popproj.run(study, db=None, changes=changes)
    else:  # The same two scenarios, in the way that the first release offered.
        edited = settings | {"scenarios": first | {"what_if": {"changes": changes}}}
        (study / "study.yml").write_text(yaml.safe_dump(edited, sort_keys=False), encoding="utf-8")
        result = popproj.run(study, study / "what_if.duckdb")
    births.add(result.sql("select sum(births) from projection.ledger where scenario = 'what_if'").iloc[0, 0])
if len(births) != 20:
    sys.exit("Some of the what-ifs gave the same result.")
