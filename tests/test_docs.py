"""The manual holds together."""

import re

from popproj import _paths

DOCS = _paths.ROOT / "docs"
INDEX = DOCS / "README.md"


def links(page):
    """The file and the anchor of each link that stays within the project."""
    found = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


def anchors(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)
    headings = re.findall(r"^#+ (.+)", prose, re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_between_the_pages_leads_somewhere():
    pages = [_paths.ROOT / "README.md", _paths.ROOT / "seeds" / "README.md", *DOCS.rglob("*.md")]
    broken = [
        f"{page.name}: {target}#{anchor}"
        for page in pages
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
