import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_help_loads_no_heavy_library():
    script = "import sys, popproj._cli.main; print(sorted({'duckdb', 'pandas', 'sqlglot', 'pydantic'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"
