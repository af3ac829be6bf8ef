"""What --waves writes."""

import re
from collections import defaultdict

import pytest
from altered_rtl import edited
from support import BACKENDS, SIMULATORS, lcdcosim

SCENARIO = "sa8807a/picture"


def read_vcd(path):
    """{hierarchical name: [(time, value), ...]}, checking the file's form on the way."""
    header, body = path.read_text().split("$enddefinitions $end")
    scopes, names, changes, time = [], defaultdict(list), defaultdict(list), -1
    for words in map(str.split, header.splitlines()):
        if words[0] == "$scope":
            scopes.append(words[2])
        elif words[0] == "$upscope":
            scopes.pop()
        elif words[0] == "$var":
            names[words[3]].append(".".join([*scopes, words[4]]))
    assert not scopes
    for line in body.split("\n")[1:-1]:
        if line[0] == "#":
            assert int(line[1:]) > time
            time = int(line[1:])
            continue
        value, code = line[1:].split() if line[0] in "brs" else (line[0], line[1:])
        assert code in names
        for name in names[code]:
            changes[name].append((time, value))
    return changes


def settled(changes):
    """The last value at each time, and only where it is new."""
    values = list(dict(changes).items())
    return [
        now
        for before, now in zip([(0, None), *values], values, strict=False)
        if before[1] != now[1]
    ]


@pytest.fixture(scope="module")
def dumps(tmp_path_factory):
    outcome = lcdcosim(
        "run", SCENARIO, "--sim", "all", "--waves", out=tmp_path_factory.mktemp("waves")
    )
    assert outcome.status == 0, outcome.text
    assert not list(outcome.out.rglob("*.tmp"))
    return {run["sim"]: outcome.out / run["files"]["vcd"] for run in outcome.runs}


@pytest.mark.parametrize("sim", BACKENDS)
def test_the_dump_has_pins_volts_and_transactions(dumps, sim):
    waves = read_vcd(dumps[sim])
    assert len(waves["lcdcosim.host.sck"]) > 12 * 8 * 2
    assert {value for _, value in waves["lcdcosim.chip.actual.VR0"]} == {
        "0",
        "1.6667",
        "3.3333",
        "5",
    }
    assert waves["lcdcosim.chip.actual.vs_o"] == waves["lcdcosim.chip.expected.vs_o"]
    assert waves["lcdcosim.mismatch"] == [(0, "0")]
    assert any(value.startswith(r"write\0400x") for _, value in waves["lcdcosim.transaction"])


@pytest.mark.parametrize("sim", SIMULATORS)
def test_the_rtls_own_signals_are_on_the_same_clock(dumps, sim):
    waves = read_vcd(dumps[sim])
    inside = next(name for name in waves if name.endswith("u_spi.sck_i"))
    assert settled(waves[inside]) == settled(waves["lcdcosim.host.sck"])
    assert any(name.endswith("u_scan.phase_q") for name in waves)


@pytest.mark.parametrize("sim", BACKENDS)
def test_the_save_file_names_only_signals_that_exist(dumps, sim):
    shown = re.findall(
        r"\blcdcosim\.[\w.]+", dumps[sim].with_suffix(".gtkw").read_text().split("\n", 2)[2]
    )
    assert len(shown) > 10 and set(shown) <= set(read_vcd(dumps[sim]))


def test_a_failure_gets_waves_with_a_marker_and_a_flag(tmp_path):
    design = edited(tmp_path, "sa8807a", "sa8807a_scan.v", "phase_q + 3'd1", "phase_q + 3'd2")
    outcome = lcdcosim(
        "run", SCENARIO, "--sim", "icarus", "--dut", design, "--exact", out=tmp_path / "out"
    )
    (run,) = outcome.runs
    first = run["findings"][0]
    save_file = (outcome.out / run["files"]["gtkw"]).read_text()
    assert re.search(rf"^\*-[\d.]+ {first['time_ps']}$", save_file, re.MULTILINE)
    assert f"lcdcosim.chip.expected.{first['pin']}\n" in save_file
    assert read_vcd(outcome.out / run["files"]["vcd"])["lcdcosim.mismatch"][1] == (
        first["time_ps"],
        "1",
    )


def waves_with(tmp_path, verilog):
    """The signals of the SA8807A's scan on Icarus, after that is added to its module."""
    design = edited(tmp_path, "sa8807a", "sa8807a_scan.v", "endmodule", verilog + "\nendmodule")
    flags = ["--sim", "icarus", "--dut", design, "--waves"]
    outcome = lcdcosim("run", SCENARIO, *flags, out=tmp_path / "out")
    assert outcome.status == 0, outcome.text
    files = {kind: outcome.out / path for kind, path in outcome.runs[0]["files"].items()}
    waves = read_vcd(files["vcd"])
    return {name.partition("u_scan.")[2]: settled(waves[name]) for name in waves}, files


def test_every_name_of_a_vector_has_its_values_but_they_are_written_once(tmp_path):
    waves, files = waves_with(
        tmp_path,
        r"""
        wire [2:0] copy = phase_q;
        wire signed [1:3] copy_of_copy = copy;
        wire [2:0] \odd.name = copy;
        for (genvar i = 0; i < 2; i = i + 1) begin : g_each
          wire [2:0] inner = copy;
        end
        wire [1:0] narrow = copy;
        wire [2:0] #7 late = copy;
        wire [99999:0] wide = {copy, 99997'b0};
        initial #2000 $display("copy=%0d", copy_of_copy === phase_q, copy);
        """,
    )
    phase = waves["phase_q"]
    assert len(phase) > 8
    for name in ("copy", "copy_of_copy", r"\odd.name", "g_each[0].inner", "g_each[1].inner"):
        assert waves[name] == phase
    assert {int(value, 2) for _, value in waves["narrow"][1:]} == {0, 1, 2, 3}
    assert waves["late"][-1] == (phase[-1][0] + 7000, phase[-1][1])
    assert max(len(value) for _, value in waves["wide"]) == 100000
    assert "copy=1" in files["log"].read_text()

    header = files["vcd"].read_text()
    codes = re.findall(r"\$var \w+ 3 (\S+) (?:phase_q|inner|copy|copy_of_copy \[1:3\]) ", header)
    assert len(codes) == 5 and len(set(codes)) == 1


@pytest.mark.parametrize("statement", ["force copy = 3'd7", "$deposit(copy, 3'd7)"])
def test_an_overridden_wire_keeps_its_own_values(tmp_path, statement):
    waves, _ = waves_with(tmp_path, f"wire [2:0] copy = phase_q; initial #2001 {statement};")
    assert (1001000, "111") in waves["copy"]
    assert (1001000, "111") not in waves["phase_q"]
