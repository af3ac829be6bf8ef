"""Help, completion, and the warnings about flags that have no effect."""

import re
import shlex
import subprocess

import pytest
from support import CHIPS, COMMAND, ROOT, lcdcosim

COMMANDS = re.findall(r"(?m)^  (\w+)  ", lcdcosim("--help").stdout)
CAPTURE = ROOT / "examples/captures/thermometer.csv"
ONE = "run gt9128a/address_advances_after_each_nibble --sim model"
REPLAY = "replay c.csv --board gt9128a"


def flags_in(text):
    return re.findall(r"(?m)^  (?:-\w,|   ) (--[\w-]+)", text)


def complete(*words):
    """What bash offers for the last word."""
    script = (
        '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lcdcosim "$1"; echo "${COMPREPLY[@]}"'
    )
    bash = ["bash", "-c", script, ROOT / "cmake/lcdcosim.bash", COMMAND, *words]
    return subprocess.run(bash, capture_output=True, text=True, check=True).stdout.split()


def test_the_overview_names_the_chips_and_its_example_works(tmp_path):
    text = lcdcosim("--help").stdout
    assert set(CHIPS) == set(re.findall(r"(?m)^    (\w+) ", text))
    assert lcdcosim(*shlex.split(text.splitlines()[-1])[1:], cwd=tmp_path).status == 0


@pytest.mark.parametrize("command", COMMANDS)
def test_help_is_grouped_explains_its_words_and_ends_with_examples(command):
    text = lcdcosim(command, "--help").stdout
    *parts, examples = text.split("\n\n")
    assert examples.startswith("Examples:\n  lcdcosim ") and f"lcdcosim {command} " in examples
    assert not re.search(r"\{\w+\}", text) and max(map(len, text.splitlines())) <= 100
    for part in filter(flags_in, parts):
        assert re.match(r"[A-Z].*:\n", part)
    for word in ("glass", "ruling", "board", "shard", "mutant"):
        assert not re.search(rf"\b{word}s?\b", "".join(parts)) or f"\n    {word}: " in text


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_completed(command):
    assert sorted(complete(command, "--")) == sorted(flags_in(lcdcosim(command, "--help").stdout))


@pytest.mark.parametrize(
    "words, offered",
    [
        (["rep"], ["replay"]),
        (["--v"], ["--version"]),
        (["run", "gt9"], ["gt9128a"]),
        (["run", "--waves", "gt9128a/random_le"], ["gt9128a/random_legal"]),
        (["run", "--sim", "v"], ["verilator"]),
        (["run", "--sim", "=", "i"], ["icarus"]),
        (["run", "--judge", "="], ["glass", "pins"]),
        (["run", "--dut", "sa88"], ["sa8807a="]),
        (["run", "--dut", "sa8807a", "=", "gt"], []),
        (["run", "--set", "backp"], ["backplanes="]),
        (["run", "--allow", "scoreboard.lev"], ["scoreboard.level"]),
        (["run", "--set", "bus", "=", "se"], ["serial"]),
        (["run", "--ruling", "K1"], ["K15="]),
        (["run", "--ruling", "G3", "="], ["fall", "rise"]),
        (["run", "--skip-ruling", "K27"], ["K27"]),
        (["run", "--pace", "b"], ["break:"]),
        (["run", "gt9128a/picture", "--set", "v"], ["vdd=", "vlcd="]),
        (["run", "--out", "gt"], []),
        (["run", "-f", "gt"], []),
        (["replay", "gt"], []),
        (["replay", "c.vcd", "--board", "sa3128"], ["sa3128", "sa3128_chip"]),
        (["monitor", "sa88"], ["sa8807a"]),
        (["nonsense", ""], []),
    ],
)
def test_values_and_operands_are_completed(words, offered):
    assert complete(*words) == offered


@pytest.mark.parametrize(
    "words, flag, cause",
    [
        (ONE, "--exact", "without --dut"),
        (ONE, "--length=5", "without a random scenario"),
        (
            "run gt9128a/picture --sim model --skip-rulings",
            "--skip-ruling=G3",
            "with --skip-rulings",
        ),
        ("run gt9128a/random_legal --sim model", "--length=50", None),
        (REPLAY, "-DFAST", "without a C file or --dut"),
        (REPLAY, "--decimal=point", None),
        (REPLAY, "--show", None),
        ("inspect c.vcd", "--decimal=comma", "without a CSV file"),
        ("list --rules", "--long", "with --rules"),
        ("monitor --flags verilator", "--module=m", "with --flags"),
        ("monitor --flags verilator", "--set=vdd=3", "with --flags"),
    ],
)
def test_a_flag_that_has_no_effect_says_so(tmp_path, words, flag, cause):
    (tmp_path / "c.csv").write_bytes(CAPTURE.read_bytes())
    (tmp_path / "c.vcd").write_text(
        "$timescale 1ns $end $var wire 1 a A $end $enddefinitions $end\n#0\n0a\n#5\n1a\n"
    )
    outcome = lcdcosim(*words.split(), flag, cwd=tmp_path)
    assert outcome.status == 0, outcome.text
    warnings = re.findall(r"warning: --[\w-]+ has no effect (.*)", outcome.stderr)
    assert warnings == ([cause] if cause else [])


def test_show_needs_a_glass(tmp_path):
    lines = lcdcosim("list", "--long").stdout.splitlines()
    bare = next(line.split()[0] for line in lines if re.search(r"board=\w+_chip", line))
    outcome = lcdcosim("run", bare, "--sim=model", "--show", cwd=tmp_path)
    assert outcome.status == 0
    assert "--show has no effect without a board that has a glass" in outcome.stderr
