"""Help, mistakes on the command line, and what is selected."""

import os
import re
import subprocess

import pytest
from runner_support import FARMED, OUTCOMES, run, source
from support import CHIPS, COMMAND, lcdcosim

VARIANTS = """
LCS_SCENARIO_WITH(gt9128a, own_spread, "vdd=3,5") { LCS_EXPECT(true); }
LCS_SCENARIO_WITH(gt9128a, own_fixed, "vdd=3") { LCS_EXPECT(true); }
LCS_SCENARIO(gt9128a, own_free) { LCS_EXPECT(true); }
LCS_SCENARIO(sa8807a, own_other) { LCS_EXPECT(true); }
"""


def names(outcome):
    return [each["name"].split("/")[1] for each in outcome.runs]


def test_version_and_help():
    assert re.fullmatch(r"lcdcosim \d+\.\d+\.\d+\n", lcdcosim("--version").stdout)
    commands = re.findall(r"^  (\w+)  ", lcdcosim("--help").stdout, re.MULTILINE)
    assert {"list", "run", "merge", "farm"} <= set(commands)
    for command in commands:
        outcome = lcdcosim(command, "--help")
        assert outcome.status == 0
        assert outcome.stdout.startswith(f"Usage: lcdcosim {command} ")
    assert lcdcosim().status == 2


@pytest.mark.parametrize(
    "words, message",
    [
        ("rnu", "did you mean 'run'?"),
        ("run --wave", "did you mean '--waves'?"),
        ("mutate gt9128a --sim icarus", "no flag '--sim'; --help lists them"),
        ("run --sim icaros", "did you mean 'icarus'?"),
        ("run gt9182a", "did you mean 'gt9128a'?"),
        ("run gt9128a/nothing*", "no scenario matches 'gt9128a/nothing*'"),
        ("run gt9128a nothing", "no scenario matches 'nothing'"),
        ("run gt9128a --set vd=3", "did you mean 'vdd'?"),
        ("run gt9128a --set backplanes=3", "no setting 'backplanes'"),
        ("run gt9128a --set vdd=99", "vdd must be a number"),
        ("run --set vdd", "KEY=VALUE"),
        ("run --allow scoreboard.levle", "did you mean 'scoreboard.level'?"),
        ("run --pace fastes", "did you mean 'fastest'?"),
        ("run --seed -1", "whole number"),
        ("run --seed 9223372036854775807 --seeds 2", "last seed"),
        ("run --seeds 0", "whole number"),
        ("run -j0", "whole number"),
        ("run --shard 0/2", "counts from 1"),
        ("run --shard 3/2", "counts from 1"),
        ("run --timeout soon", "number of seconds"),
        ("run --out --waves", "--out needs a value"),
        ("run --waves=yes", "takes no value"),
        ("run absent.c", "cannot read absent.c"),
        ("run --segment-map absent.csv", "cannot read absent.csv"),
        ("run -DFAST", "need a C file or --dut"),
        ("run --param N=1", "needs --dut"),
        ("run --dut gt9128=a.v", "did you mean 'gt9128a'?"),
        ("run --dut gt9128a=absent.v", "cannot read absent.v"),
        ("run --dut gt9128a", "names no file"),
        ("run --dut gt9128a=a.v --dut-clock clk=fast", "PORT=FREQUENCY"),
        ("run --dut gt9128a=a.v --sim model", "untested"),
        ("run sa8807a --dut gt9128a=a.v", "untested"),
        ("list --boards sa3182", "did you mean 'sa3128'?"),
        ("merge", "too few arguments"),
    ],
)
def test_a_mistake_is_explained(tmp_path, words, message):
    (tmp_path / "a.v").touch()
    outcome = lcdcosim(*words.split(), cwd=tmp_path)
    assert (outcome.status, outcome.stdout) == (2, "")
    assert message in outcome.stderr


@pytest.mark.parametrize("sim, package", [("icarus", "iverilog"), ("verilator", "verilator")])
def test_a_missing_simulator_is_named_with_its_package(tmp_path, sim, package):
    outcome = run(tmp_path, "gt9128a", sim=sim, env={"PATH": tmp_path})
    assert outcome.status == 3
    assert f"apt-get install {package}" in outcome.stderr


def test_list_gives_names_boards_and_rules():
    listed = lcdcosim("list").stdout.splitlines()
    assert listed == sorted(set(listed))
    assert {name.split("/")[0] for name in listed} == set(CHIPS)
    of_one_chip = [name for name in listed if name.startswith("sa3128/")]
    assert lcdcosim("list", "sa3128").stdout.splitlines() == of_one_chip
    assert "(0 to 0)" not in lcdcosim("list", "--boards").stdout  # for a setting that is no number
    board = lcdcosim("list", "--boards", "sa8807a").stdout
    assert all(word in board for word in ("mosi", "res_n", "backplanes=4", "24 x 4"))
    assert "scoreboard.level" in lcdcosim("list", "--rules", "gt9128a").stdout


@pytest.mark.parametrize("words", [["list"], ["--version"], ["run", OUTCOMES, "*/own_passes"]])
@pytest.mark.parametrize("closed", [False, True])
def test_lost_output_is_no_success(tmp_path, words, closed):
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [COMMAND, *words, *(["--sim=model"] if words[0] == "run" else [])],
            stdout=full,
            stderr=subprocess.PIPE,
            cwd=tmp_path,
            preexec_fn=(lambda: os.close(1)) if closed else None,
        )
    assert done.returncode == 3
    assert b"cannot write to standard output" in done.stderr


def test_a_name_selects_its_variants(tmp_path):
    mine = source(tmp_path, VARIANTS)
    outcome = run(tmp_path, mine, "gt9128a/own_spread")
    assert names(outcome) == ["own_spread.vdd-3", "own_spread.vdd-5"]
    assert names(run(tmp_path, mine, "gt9128a/own_spread.vdd-3")) == ["own_spread.vdd-3"]
    assert "did you mean 'gt9128a/own_free'?" in run(tmp_path, mine, "own_free").stderr


@pytest.mark.parametrize(
    "value, spread", [("5.0", ["5"]), ("4", ["3", "5"])], ids=["narrows", "is outranked"]
)
def test_set_meets_a_scenarios_own_settings(tmp_path, value, spread):
    mine = source(tmp_path, VARIANTS)
    outcome = run(tmp_path, mine, "--set=vdd=3", "--set", f"vdd={value}", "--set", "backplanes=3")
    assert outcome.status == 0
    assert [each["settings"]["vdd"] for each in outcome.runs] == ["3", value, *spread, value]
    assert outcome.runs[-1]["settings"]["backplanes"] == "3"


def test_seeds_count_up_and_keep_their_files_apart(tmp_path):
    outcome = run(tmp_path, OUTCOMES, "*/own_passes", "--seed=7", "--seeds=3", "--waves")
    assert [each["seed"] for each in outcome.runs] == [7, 8, 9]
    assert len({each["files"]["vcd"] for each in outcome.runs}) == 3


def test_both_simulators_are_the_default_and_all_adds_the_model(tmp_path):
    usual = lcdcosim("run", OUTCOMES, "*/own_passes", out=tmp_path)
    assert [each["sim"] for each in usual.runs] == ["icarus", "verilator"]
    every = run(tmp_path, OUTCOMES, "*/own_passes", sim="all")
    assert [each["sim"] for each in every.runs] == ["icarus", "model", "verilator"]
    assert every.stdout.splitlines()[-1] == "3 passed, 0 failed"


def test_pace_length_and_show_reach_the_run(tmp_path):
    shown = run(tmp_path, FARMED, "*/own_draws", "--show").stdout
    assert "#" in shown or "█" in shown
    mine = source(
        tmp_path, "LCS_SCENARIO(gt9128a, own) { lcs_show(bench, lcs_picture_blank(bench)); }"
    )
    assert run(tmp_path, mine, "--pace=at:TSU").status == 0
    assert run(tmp_path, mine, "--pace=break:TSU").rules("error") == {"timing.TSU"}
    short, long = (run(tmp_path, "gt9128a/random_legal", f"--length={n}").runs[0] for n in (7, 17))
    assert long["transactions"] - short["transactions"] == 10
