"""The manual holds together."""

import re

from popproj import _paths

README = (_paths.ROOT / "README.md").read_text(encoding="utf-8")


def test_every_link_between_the_pages_leads_somewhere():
    def anchors(page):
        headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}

    pages = [_paths.ROOT / "README.md", _paths.ROOT / "seeds" / "README.md", *_paths.ROOT.glob("docs/*.md")]
    for page in pages:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name}: {name}"
            assert not anchor or anchor in anchors(target), f"{page.name}: {name}#{anchor}"
        assert page.parent.name != "docs" or f"docs/{page.name}" in README, f"the README lacks {page.name}"
