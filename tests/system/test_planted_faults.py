"""A fault in any one of the three oracles fails the run, and the finding names time and pin."""

import json
import re
import shlex
import shutil
import subprocess

import pytest
from altered_rtl import wrapped
from chip_data import DATA, FAULTS, level_rows_in_force
from support import BUILD, CHIPS, ROOT, SIMULATORS, Outcome, lcdcosim, plant

SMALL = "sa3086d/picture_by_strap.bus-4bit.dir-0"
LEAD_IN = 1_000_000  # how far the simulator's clock is ahead of the bench's

# Pin 2 goes wrong at the clock's 100th rise. The design prints when that was.
PIN_FAULT = """
  integer rises = 0;
  always @(posedge {clock}) rises <= rises + 1;
  always @(rises) if (rises == 100) $display("planted at %0d", $time);
  assign {port} = {port}_core ^ {{{fault}, 2'b00}};
"""
PIN_FAULTS = {
    "wrong level": "rises >= 100",
    "one-cycle glitch": "rises == 100",
    "x": "rises == 100 ? 1'bx : 1'b0",
}


def assert_names_time_and_pin(outcome, pin):
    assert outcome.status == 1, outcome.text
    for run in (run for run in outcome.runs if run["status"] != "pass"):
        first = next(finding for finding in run["findings"] if finding["severity"] == "error")
        assert run["status"] == "fail"
        assert re.fullmatch(pin, first["pin"]), first
        assert first["pin"] in first["message"]
        assert re.search(
            rf"^  [\d.]+ [num]?s  {re.escape(first['pin'])}", outcome.stdout, re.MULTILINE
        )


def run_with_pin_fault(folder, chip, fault, *flags):
    target = DATA[chip].pin_fault
    logic = PIN_FAULT.format(clock=target.clock, port=target.port, fault=PIN_FAULTS[fault])
    design = wrapped(folder, chip, [target.port], lambda *_: logic)
    scenario = f"{chip}/{target.scenario}"
    outcome = lcdcosim("run", scenario, "--dut", design, *flags, out=folder / "out")
    assert_names_time_and_pin(outcome, re.escape(target.pin))
    for run in outcome.runs:
        planted = re.search(r"planted at (\d+)", (outcome.out / run["files"]["log"]).read_text())
        assert run["findings"][0]["time_ps"] == int(planted[1]) - LEAD_IN
        assert (outcome.out / run["files"]["vcd"]).exists()
    return outcome


@pytest.mark.parametrize("fault", PIN_FAULTS)
@pytest.mark.parametrize("chip", CHIPS)
def test_a_fault_on_one_pin(tmp_path, chip, fault):
    run_with_pin_fault(tmp_path, chip, fault, "--sim", "icarus")


def test_both_simulators_see_a_glitch_alike(tmp_path):
    runs = run_with_pin_fault(tmp_path, "sa8807a", "one-cycle glitch").runs
    assert sorted(run["sim"] for run in runs) == SIMULATORS
    assert runs[0]["findings"] == runs[1]["findings"]


@pytest.mark.parametrize("chip", CHIPS)
def test_every_chip_has_each_kind_of_fault(chip):
    faults = DATA[chip].faults
    assert {"wrong clock edge", "enable off by one"} <= {each.name for each in faults if each.pin}
    assert "reset on the wrong edge" in {fault.name for fault in faults}
    assert any(fault.shrinks for fault in faults)


# test_shrinking.py runs those that shrink.
@pytest.mark.parametrize("fault", [fault for fault in FAULTS if not fault.shrinks], ids=str)
def test_a_fault_in_the_logic(tmp_path, fault):
    words = ["run", f"{fault.chip}/{fault.scenario}", *fault.arguments(tmp_path)]
    for sim in fault.sims:
        outcome = lcdcosim(*words, "--sim", sim, out=tmp_path / "out")
        assert outcome.status == 1, outcome.text
        if fault.pin:
            assert_names_time_and_pin(outcome, fault.pin)


def command_with_model(folder, source, old, new):
    """Links a command from the library's objects, with one built from a faulty copy."""
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    objects = {}
    for entry in (entry for entry in entries if "lcdcosim_objects.dir" in entry["command"]):
        words = shlex.split(entry["command"])
        objects[entry["file"]] = BUILD / words[words.index("-o") + 1]
        flags = words[: words.index("-o")]
    del objects[str(source)]

    (folder / "lib").symlink_to(BUILD / "lib")
    (folder / "share").symlink_to(BUILD / "share")
    (folder / "bin").mkdir()
    libraries = subprocess.check_output(
        ["pkg-config", "--libs", "glib-2.0", "jansson", "libpng", "libzip", "zlib"], text=True
    )
    sources = [plant(source, folder / "model.c", old, new), ROOT / "src/cli/main.c"]
    command = folder / "bin" / "lcdcosim"
    subprocess.run(
        [
            *flags,
            "-w",
            "-fno-lto",
            *sources,
            *objects.values(),
            *libraries.split(),
            "-lcsv",
            "-lm",
            "-ldl",
            "-o",
            command,
        ],
        check=True,
        cwd=BUILD,
    )
    return command


@pytest.fixture(scope="module")
def faulty_command(tmp_path_factory):
    """Every model shows its levels through one helper; this one flips a bit of pin 2's."""
    folder = tmp_path_factory.mktemp("model")
    old = "const lcs_bits moving = (*plane & chosen) ^ ones"
    new = f"{old} ^ (p == 0 ? chosen & 4 : 0)"
    return command_with_model(folder, ROOT / "src/parts/io_pins.c", old, new)


@pytest.mark.parametrize(
    ("sim", "rule"), [("icarus", "scoreboard.level"), ("model", "golden.level")]
)
@pytest.mark.parametrize("chip", CHIPS)
def test_a_fault_in_the_model(tmp_path, faulty_command, chip, sim, rule):
    scenario = f"{chip}/{DATA[chip].pin_fault.scenario}"
    words = [faulty_command, "run", scenario, "--sim", sim, "--out", tmp_path]
    done = subprocess.run(words, capture_output=True, text=True)
    outcome = Outcome(done.returncode, done.stdout, done.stderr, tmp_path)
    assert_names_time_and_pin(outcome, r"(\w+\[\d\]\.)?[A-Z]+[23]")
    assert rule in outcome.rules("error")


def with_faulty_table(folder, table, old, new):
    data = folder / "data"
    shutil.copytree(BUILD / "share" / "lcdcosim", data, ignore_dangling_symlinks=True)
    plant(ROOT / "golden" / table, data / "golden" / table, old, new)
    return {"LCDCOSIM_DATA": data}


@pytest.mark.parametrize("chip", CHIPS)
def test_a_fault_in_a_truth_table(tmp_path, chip):
    """Two rows for a display that is on trade their levels."""
    lines = (ROOT / "golden" / chip / "levels.csv").read_text().splitlines()
    header = next(line for line in lines if not line.startswith("#"))
    rows = [lines[number - 1] for number in level_rows_in_force(chip)]
    column = header.split(",").index("level")
    first, second = [row.split(",") for row in rows if "x" not in row.split(",")][-2:]
    faulty = [*first[:column], second[column], *first[column + 1 :]]
    env = with_faulty_table(tmp_path, f"{chip}/levels.csv", ",".join(first), ",".join(faulty))

    outcome = lcdcosim(
        "run", f"{chip}/random*", "--sim", "icarus", "--length", "40", env=env, out=tmp_path / "out"
    )
    assert outcome.rules("error") == {"golden.level"}, outcome.text
    assert_names_time_and_pin(outcome, r"(\w+(\[\d\])?\.)?[A-Z]+\d+")
    assert f"levels.csv:{lines.index(','.join(first)) + 1} gives " in outcome.stdout


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        (
            "levels",
            "sc_o,1,1,1,1,V0,",
            "sc_o,1,1,1,1,V9,",
            r"levels.csv:\d+: sa3086d has no level 'V9'",
        ),
        (
            "levels",
            "sc_o,1,1,1,1,V0,",
            "sc_o,1,1,x,1,V0,",
            r"levels.csv:\d+: overlaps line \d+ for common=1, m=1, data=0",
        ),
        (
            "levels",
            "sc_o,1,1,1,1,V0,",
            "#",
            r"levels.csv: no row gives sc_o's level for common=1, m=1, data=1",
        ),
        (
            "levels",
            "sc_o,1,1,1,1,V0,",
            "sc_o,1,1,1,V0,",
            r"levels.csv:\d+: expected 7 comma-separated cells, found 6",
        ),
        ("timing", "tCS,,min,cl2-,", "tCS,,min,cl2,", r"timing.csv:\d+: 'cl2' must end in"),
        ("timing", "tCS,,min,cl2-,", "tCS,,min,cl3-,", r"timing.csv:\d+: .*'cl3'"),
        (
            "timing",
            "tCS,,min,",
            "tCS,,mim,",
            r"timing.csv:\d+: 'mim' is no kind; did you mean 'min'",
        ),
    ],
)
def test_a_damaged_table_is_refused(tmp_path, table, old, new, message):
    env = with_faulty_table(tmp_path, f"sa3086d/{table}.csv", old, new)
    outcome = lcdcosim("run", SMALL, "--sim", "model", env=env, out=tmp_path / "out")
    assert outcome.status == 2 and re.search(message, outcome.text), outcome.text


READ_BACK = """#include <lcdcosim/a31w33128.h>
LCS_SCENARIO(a31w33128, read_back)
{
    lcs_a31w33128_write_at(bench, 0, 0, (const uint8_t[]){0x55}, 1);
    LCS_EXPECT_EQ(lcs_a31w33128_read_at(bench, 0, 0), 0x55);
}
"""


@pytest.mark.parametrize(
    ("flags", "rule"), [([], "scoreboard.output"), (["--allow", "scoreboard.*"], "scenario.expect")]
)
def test_a_wrong_byte_from_our_rtl_fails_though_the_model_may_answer_reads(tmp_path, flags, rule):
    data = tmp_path / "data"
    shutil.copytree(BUILD / "share" / "lcdcosim", data, ignore_dangling_symlinks=True)
    bus = "rtl/a31w33128/a31w33128_bus.v"
    plant(ROOT / bus, data / bus, "sdo, reply_i[1:0]}", "sdo, ~reply_i[1:0]}")
    (tmp_path / "read_back.c").write_text(READ_BACK)
    words = ["run", tmp_path / "read_back.c", "--sim", "icarus", *flags]
    outcome = lcdcosim(*words, out=tmp_path / "out", env={"LCDCOSIM_DATA": data})
    assert outcome.status == 1 and rule in outcome.rules("error"), outcome.text
