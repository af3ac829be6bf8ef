"""Verilator's line and toggle coverage."""

import pytest
from altered_rtl import edited
from support import CHIPS, ROOT, lcdcosim

COVER = ["--sim", "verilator", "--coverage"]


def scenarios_of(chip):
    """Those on the chip's single-chip board if it has one, since every panel is one more build."""
    lines = lcdcosim("list", "--long", chip).stdout.splitlines()
    return [line.split()[0] for line in lines if f"board={chip}_chip" in line] or [chip]


@pytest.mark.parametrize("chip", CHIPS)
def test_the_regression_reaches_every_line(tmp_path, chip):
    outcome = lcdcosim("run", *scenarios_of(chip), *COVER, out=tmp_path)
    assert outcome.status == 0, outcome.text
    lines = outcome.results["rtl_coverage"][chip]["line"]
    assert lines["holes"] == [] and lines["hit"] == lines["total"] > 10
    assert f"SF:{ROOT}/rtl/{chip}/" in (tmp_path / "coverage.info").read_text()


def test_a_hole_in_a_users_design_is_named_and_shards_add_up(tmp_path):
    """The branch is one that only a random initial state could take."""
    old = "else phase_q <= phase_q + 3'd1;"
    design = edited(
        tmp_path,
        "sa8807a",
        "sa8807a_scan.v",
        old,
        f"else if (three_backplanes_q && phase_q == 3'd6)\n phase_q <= 3'd0;\n{old}",
    )
    words = ["run", "sa8807a/multiplex*", *COVER, "--dut", design, "--exact", "--seeds", "6"]
    whole = lcdcosim(*words, out=tmp_path / "whole")
    assert whole.status == 0, whole.text

    file = tmp_path / "sa8807a" / "sa8807a_scan.v"
    line = 1 + next(n for n, text in enumerate(file.read_text().splitlines()) if "3'd6" in text)
    coverage = whole.results["rtl_coverage"]["sa8807a"]
    assert [hole["line"] for hole in coverage["line"]["holes"] if hole["file"] == str(file)] == [
        line
    ]
    assert any(hole["what"] == "end_n_i" for hole in coverage["toggle"]["holes"])
    assert (
        f"DA:{line},0"
        in (whole.out / "coverage.info").read_text().split(f"SF:{file}")[1].split("end_of")[0]
    )

    shards = [lcdcosim(*words, "--shard", f"{n}/2", out=tmp_path / str(n)).out for n in (1, 2)]
    assert (
        lcdcosim("merge", *shards, out=tmp_path / "merged").results["rtl_coverage"]["sa8807a"]
        == coverage
    )


def test_coverage_needs_verilator(tmp_path):
    outcome = lcdcosim("run", "sa8807a", "--sim", "icarus", "--coverage", out=tmp_path)
    assert outcome.status == 2 and "Verilator" in outcome.stderr
