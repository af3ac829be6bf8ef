"""The monitor's STRICT, DENY and EXPECT, the ways a testbench can end, and cocotb."""

from xml.etree import ElementTree

import pytest
from support import ROOT
from test_benchmark import cocotb_or_skip
from test_monitor import (
    SOURCES,
    call,
    environment,
    icarus,
    reads,
    simulation,
    verilate,
    write_module,
)
from test_waves import read_vcd

STRIPES = "P1 8 4\n" + "00000000\n11111111\n" * 2


def panel(folder, *parameters):
    flags = [f"-Ppanel.{parameter}" for parameter in parameters]
    return icarus(folder, *flags, SOURCES / "panel.v", write_module(folder, "sa3086d"))


@pytest.mark.parametrize(
    ("parameters", "status"),
    [([], 0), (["STRICT=1"], 1), (['DENY="timing.* panel.blank"'], 1), (['DENY="timing.*"'], 0)],
)
def test_strict_and_deny_make_a_warning_fail(tmp_path, parameters, status):
    outcome = panel(tmp_path, "ON=0", *parameters)()
    assert outcome.status == status and outcome.rules() == {"panel.blank"}, outcome.text


@pytest.mark.parametrize(
    ("picture", "status", "words"),
    [
        (STRIPES, 0, "PASS"),
        (STRIPES[:-2] + "0\n", 1, "the first is (7, 3)"),
        ("P1 1 1 0", 2, "mine.pbm is 1 x 1, but the glass is 8 x 4"),
    ],
)
def test_expect(tmp_path, picture, status, words):
    (tmp_path / "mine.pbm").write_text(picture)
    outcome = panel(tmp_path, 'EXPECT="mine.pbm"')()
    assert outcome.status == status and words in outcome.text, outcome.text


def test_a_testbench_that_stops_fails_and_is_told_why(tmp_path):
    outcome = panel(tmp_path)("+end=stop")
    assert outcome.status == 1 and outcome.rules() == {"monitor.stopped"}
    assert "PASS" not in outcome.stdout and "$stop" in outcome.findings()[0]["message"]


def test_a_testbench_may_ask_for_the_verdict(tmp_path):
    good = panel(tmp_path)("+end=ask")
    assert good.status == 0 and reads(good) == ["passed 1"], good.text
    bad = panel(tmp_path, "ON=0", "STRICT=1")("+end=ask")
    assert bad.status == 1 and reads(bad) == ["passed 0"], bad.text


def test_the_same_on_verilator(tmp_path):
    sources = [SOURCES / "panel.v", write_module(tmp_path, "sa3086d")]
    parameters = ["-GSTRICT=1", '-GDENY="panel.*"', '-GEXPECT="mine.pbm"']
    verilate(tmp_path, "--binary", "-Wno-lint", "--top-module", "panel", *parameters, *sources)
    for picture, passed in ((STRIPES, 1), (STRIPES.replace("0", "1"), 0)):
        (tmp_path / "mine.pbm").write_text(picture)
        outcome = simulation(tmp_path, "obj_dir/Vpanel")("+end=ask")
        assert outcome.status == 1 - passed and reads(outcome) == [f"passed {passed}"], outcome.text


def test_a_testbench_without_a_monitor_is_warned(tmp_path):
    (tmp_path / "tb.v").write_text("module tb; endmodule\n")
    assert "has no monitor" in icarus(tmp_path, "tb.v")().stdout


def test_a_pulled_up_pin_is_seen_again_after_a_force(tmp_path):
    (tmp_path / "tb.v").write_text("""
        `timescale 1ns/1ps
        module tb;
          wire on;
          pullup (on);
          sa3086d_monitor #(.WAVES(1), .SETTINGS("width=8 height=4")) panel (.d(4'b0110),
              .cl2(1'b0), .cl1(1'b0), .m(1'b0), .flm(1'b0), .dispoff_n(on), .lcd_power(1'b1));
          initial begin #2000 force on = 0; #2000 release on; #2000; end
        endmodule
    """)
    outcome = icarus(tmp_path, "tb.v", write_module(tmp_path, "sa3086d"))()
    waves = read_vcd(outcome.out / outcome.runs[0]["files"]["vcd"])
    assert waves["lcdcosim.host.dispoff_n"] == [(0, "1"), (2_000_000, "0"), (4_000_000, "1")]
    assert [waves[f"lcdcosim.host.d{bit}"][-1][1] for bit in range(4)] == list("0110")


def test_a_module_written_by_the_first_release_still_works(tmp_path):
    old = ROOT / "tests/samples/stored/1/gt9128a_monitor.v"
    modules = [old, write_module(tmp_path, "a31w33128")]
    (tmp_path / "timescale.v").write_text("`timescale 1ns/1ps\n")
    outcome = icarus(tmp_path, "-DUS=1000", "timescale.v", *modules, SOURCES / "hosts.v")()
    assert outcome.status == 0 and "nibble d" in reads(outcome), outcome.text


@pytest.mark.parametrize("fixed", [0, 1])
def test_the_cocotb_example_fails_when_the_monitor_does(tmp_path, fixed):
    env = environment()
    env["PATH"] = f"{cocotb_or_skip().venv / 'bin'}:{env['PATH']}"
    makefile = ROOT / "examples/cocotb/Makefile"
    outcome = call(tmp_path, "make", "-f", makefile, f"FIXED={fixed}", env=env)
    assert not outcome.rules() if fixed else "timing.tDS" in outcome.rules(), outcome.text
    (case,) = ElementTree.parse(tmp_path / "results.xml").iter("testcase")
    assert (case.find("failure") is None) == (outcome.status == 0) == bool(fixed)
