"""The manual holds together."""

import re
import shlex

import click

from popproj import _paths
from popproj._cli.main import main

DOCS = _paths.ROOT / "docs"
INDEX = DOCS / "README.md"
PAGES = [_paths.ROOT / "README.md", _paths.ROOT / "seeds" / "README.md", *DOCS.rglob("*.md")]


def links(page):
    """The file and the anchor of each link that stays within the project."""
    found = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


def anchors(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)
    headings = re.findall(r"^#+ (.+)", prose, re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_between_the_pages_leads_somewhere():
    broken = [
        f"{page.name}: {target}#{anchor}"
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert not broken


def test_the_index_lists_every_page():
    assert not set(DOCS.rglob("*.md")) - {INDEX} - {target for target, _ in links(INDEX)}


def test_the_pages_that_code_and_studies_mention_exist():
    sources = [
        path
        for folder in ("popproj", "sql", "studies", "tools", "benchmarks", "examples")
        for path in (_paths.ROOT / folder).rglob("*")
        if path.suffix in (".py", ".sql", ".yml")
    ]
    missing = [
        f"{path.name}: {page}"
        for path in sources
        for page in re.findall(r"\bdocs/[\w/-]+\.md", path.read_text(encoding="utf-8"))
        if not (_paths.ROOT / page).exists()
    ]
    assert not missing


def test_every_command_shown_has_options_that_popproj_accepts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("old.duckdb", "new.duckdb"):
        (tmp_path / name).touch()
    text = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    blocks = "".join(re.findall(r"^```(?:sh|console)\n(.*?)^```", text, re.MULTILINE | re.DOTALL))
    shown = re.findall(r"^(?:\$ )?\S*popproj (.+)", blocks, re.MULTILINE)
    assert len(shown) > 50
    context = click.Context(main)
    for line in shown:
        name, *arguments = shlex.split(line.split(" < ")[0], comments=True)
        main.get_command(context, name).make_context(name, arguments, context)
