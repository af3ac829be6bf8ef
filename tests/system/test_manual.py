"""The manual's links lead somewhere, and it names every command, flag and rule."""

import re
from fnmatch import fnmatch

from markdown_links import dead_links, links
from support import ROOT, lcdcosim

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]


def test_every_link_and_anchor_resolves():
    assert dead_links(PAGES) == []


def test_the_readme_leads_to_every_page():
    """It may lead to a chip's page by way of their index."""
    linked = {
        target for index in (PAGES[0], DOCS / "chips/README.md") for target, _ in links(index)
    }
    assert [page for page in PAGES[1:] if page not in linked] == []


def test_the_commands_page_names_every_command_and_flag():
    page = (DOCS / "cli.md").read_text()
    commands = re.findall(r"(?m)^  (\w+)  ", lcdcosim("--help").stdout)
    helps = "".join(lcdcosim(command, "--help").stdout for command in commands)
    flags = set(re.findall(r"(?m)^  (?:-\w,|   ) (--[\w-]+)", helps))
    assert commands and set(commands) <= set(re.findall(r"(?m)^\| `(\w+)", page))
    assert flags and flags <= set(re.findall(r"`(--[\w-]+)", page))


def test_the_checks_page_has_a_row_for_every_rule():
    table = (DOCS / "checks.md").read_text().split("\n## ")[0]
    cells = "".join(re.findall(r"(?m)^\| ([^|]*)", table)).replace("<symbol>", "*")
    patterns = re.findall(r"`(\S+?)`", cells)
    rules = set(re.findall(r"(?m)^  (\S+)", lcdcosim("list", "--rules").stdout))
    matches = {(rule, each) for rule in rules for each in patterns if fnmatch(rule, each)}
    assert rules and {rule for rule, _ in matches} == rules
    assert {each for _, each in matches} == set(patterns)
