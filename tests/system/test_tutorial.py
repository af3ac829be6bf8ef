"""The tutorial and the README work as they are written, and their figure is that of a real run."""

import subprocess

import pytest
from support import BUILD, COMMAND, ROOT
from transcripts import follow, matches, read_steps


@pytest.fixture
def viewer(tmp_path):
    """A folder with a gtkwave that needs no screen: it checks that the marker is at 74 us."""
    program = tmp_path / "viewer/gtkwave"
    program.parent.mkdir()
    program.write_text('#!/bin/sh\ngrep -q "^\\*[-.0-9]* 74000000" "$1"\n')
    program.chmod(0o755)
    return program.parent


@pytest.fixture
def checkout(tmp_path):
    """Stands for the top of the source tree, with the build under test as its build/."""
    top = tmp_path / "checkout"
    top.mkdir()
    (top / "build").symlink_to(BUILD.resolve())
    for name in ["examples", "rtl"]:
        (top / name).symlink_to(ROOT / name)
    return top


def test_the_readme(tmp_path, checkout):
    steps = read_steps(ROOT / "README.md")
    assert len(steps) == (ROOT / "README.md").read_text().count("\n$ ") > 0
    follow(steps, checkout, home=tmp_path, path=[])


def test_the_bus_model_in_the_guide_to_scenarios(tmp_path):
    steps = read_steps(ROOT / "docs/scenarios.md")
    assert "PASS" in steps[-1].shown
    follow(steps, tmp_path, home=tmp_path, path=[COMMAND.parent])


def test_the_figure_is_up_to_date(tmp_path):
    """If this fails, run scripts/draw-figures, and check the numbers in docs/concepts.md."""
    subprocess.run([ROOT / "scripts/draw-figures", COMMAND, tmp_path], check=True)
    assert (tmp_path / "drive.svg").read_text() == (ROOT / "docs/images/drive.svg").read_text()


def test_the_tutorial_from_a_checkout(tmp_path, checkout, viewer):
    _, from_checkout, *steps = read_steps(ROOT / "docs/tutorial.md")
    follow([from_checkout, *steps], checkout, home=tmp_path, path=[viewer])


def test_the_tutorial_from_an_installation(tmp_path, viewer):
    prefix = tmp_path / "the prefix"
    subprocess.run(["cmake", "--install", BUILD, "--prefix", prefix], check=True)
    from_installation, _, *steps = read_steps(prefix / "share/doc/lcdcosim/tutorial.md")
    follow([from_installation, *steps], tmp_path, home=tmp_path, path=[viewer, prefix / "bin"])


@pytest.mark.parametrize(
    "shown, printed, same",
    [
        ("a\n...\nd\n", "a  \nb\nc\nd\n", True),
        ("PASS ...\n", "PASS 4 checks\n", True),
        ("PASS ...\n", "PASS 4 checks\nwarning\n", False),
        ("a\n...\nd\n", "d\na\n", False),
        ("1 passed\n", "11 passed\n", False),
        ("", "no such file\n", False),
    ],
)
def test_only_what_the_page_leaves_out_may_differ(shown, printed, same):
    assert matches(shown, printed) == same
