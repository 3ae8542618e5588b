import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_help_loads_no_heavy_library():
    heavy = {"duckdb", "pandas", "sqlglot", "pydantic"}
    script = f"import sys, popproj._cli.main; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"
