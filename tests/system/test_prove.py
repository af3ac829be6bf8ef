"""Every chip's properties are proved, and each of them can be refuted."""

import json
import os
import re
import shutil
import tomllib

import pytest
from altered_rtl import as_dut, copy, edited, wrapped
from chip_data import DATA, level_rows_in_force
from support import BUILD, CHIPS, ROOT, lcdcosim, plant

# Yosys takes seconds for each design, so a chip's bugs are planted together unless this is set.
ONE_BY_ONE = bool(os.environ.get("LCDCOSIM_ALL_PROOFS"))


def planted_bugs(chip):
    return tomllib.loads((ROOT / "scenarios" / chip / "proof_faults.toml").read_text())


def prove(folder, chip, *arguments, **options):
    """The outcome, and each property's entry in proofs.json by its name."""
    outcome = lcdcosim("prove", chip, *arguments, out=folder / "out", **options)
    path = folder / "out/proofs" / chip / "proofs.json"
    listed = json.loads(path.read_text())["properties"] if path.exists() else []
    return outcome, {each["name"]: each for each in listed}


def row_names(chip):
    return {f"levels.csv:{number}" for number in level_rows_in_force(chip)}


def last_values(waves):
    """The value of each signal at a VCD's end, by name."""
    text = waves.read_text()
    names = {code: name for code, name in re.findall(r"\$var \w+ \d+ (\S+) (\S+)", text)}
    changes = re.findall(r"^(?:[bs](\S+) |([01x]))(\S+)$", text, re.MULTILINE)
    return {names[code]: vector or bit for vector, bit, code in changes}


def copy_of_the_data(folder):
    for part in ("rtl", "golden"):
        shutil.copytree(BUILD / "share/lcdcosim" / part, folder / "data" / part)
    return folder / "data"


@pytest.mark.parametrize("chip", CHIPS)
def test_every_row_and_property_is_proved_and_has_its_bug(tmp_path, chip):
    outcome, properties = prove(tmp_path, chip)
    assert outcome.status == 0, outcome.text
    assert {each["proof"] for each in properties.values()} == {"proved"}
    assert set(properties) == {"settles", *planted_bugs(chip), *row_names(chip)}


def groups_of_bugs(chip):
    names = list(planted_bugs(chip))
    groups = [[name] for name in names] if ONE_BY_ONE else [names]
    return [pytest.param(chip, group, id=f"{chip}-{group[0]}") for group in groups]


@pytest.mark.parametrize("chip, names", [group for chip in CHIPS for group in groups_of_bugs(chip)])
def test_planted_bugs_refute_their_properties(tmp_path, chip, names):
    own = copy(tmp_path, chip)
    for bug in (planted_bugs(chip)[name] for name in names):
        source = own if (own / bug["file"]).exists() else ROOT / "rtl/common"
        plant(source / bug["file"], own / bug["file"], bug["old"], bug["new"])
    outcome, properties = prove(tmp_path, chip, *names, "--dut", as_dut(own))
    assert outcome.status == 1, outcome.text
    for name in names:
        assert properties[name]["proof"] == "refuted", outcome.text
        values = last_values(tmp_path / "out/proofs" / chip / properties[name]["waves"])
        if name == "legal_levels":
            pin, level = re.search(r", (\S+) is at (.*)", properties[name]["detail"]).groups()
            assert values[pin] == level.replace(" ", r"\040")
        else:
            assert values[name] == "0"


@pytest.mark.parametrize("chip", CHIPS if ONE_BY_ONE else ["sa8807a"])
def test_one_wrong_pin_refutes_every_row(tmp_path, chip):
    data = copy_of_the_data(tmp_path)
    selector = data / "rtl/common/lcs_level_select.v"
    plant(
        selector, selector, "    end\n  end\n", "    end\n    levels_o[2] = !levels_o[2];\n  end\n"
    )
    outcome, properties = prove(tmp_path, chip, "levels.csv:*", env={"LCDCOSIM_DATA": data})
    assert outcome.status == 1, outcome.text
    assert {name for name, each in properties.items() if each["proof"] == "refuted"} == row_names(
        chip
    )


def test_the_rows_come_from_the_table_itself(tmp_path):
    data = copy_of_the_data(tmp_path)
    table = data / "golden/sa3086d/levels.csv"
    plant(table, table, "sc_o,1,1,0,1,V34", "sc_o,1,1,0,1,V12")
    outcome, properties = prove(tmp_path, "sa3086d", "levels.csv:*", env={"LCDCOSIM_DATA": data})
    [refuted] = [each for each in properties.values() if each["proof"] != "proved"]
    assert outcome.status == 1 and "is V12 where common=1, m=1, data=0" in refuted["claim"]
    assert "is at V34" in refuted["detail"]


def test_a_row_that_never_applies_is_not_proved(tmp_path):
    data = copy_of_the_data(tmp_path)
    module = data / "golden/sa8807a/sa8807a_conditions.v"
    plant(module, module, "input  wire        on,", "output wire        on,")
    plant(module, module, "endmodule", "assign on = 1'b1;\nendmodule")
    outcome, properties = prove(tmp_path, "sa8807a", "levels.csv:4", env={"LCDCOSIM_DATA": data})
    assert outcome.status == 3 and properties["levels.csv:4"]["proof"] == "undecided"


def with_miso_enable(folder, verilog):
    """Our SA8807A, with `verilog` between its miso_oe_core and the pin."""
    return ["--dut", wrapped(folder, "sa8807a", ["miso_oe"], lambda *_: verilog + "\n")]


@pytest.mark.parametrize("chip", CHIPS if ONE_BY_ONE else ["sa8807a"])
def test_a_design_that_never_settles_is_not_proved_for_want_of_a_settled_state(tmp_path, chip):
    """A latch inverts itself for as long as a clock is high."""
    spot = DATA[chip].pin_fault
    loop = f"reg t; always @* if ({spot.clock}) t = !t;\n"
    dut = wrapped(
        tmp_path, chip, [spot.port], lambda port, _: f"{loop}assign {port} = {port}_core ^ t;\n"
    )
    outcome, properties = prove(tmp_path, chip, "settles", "--dut", dut)
    assert outcome.status == 1 and properties["settles"]["proof"] == "refuted", outcome.text


@pytest.mark.parametrize(
    "declaration, proof", [("reg stuck = 0", "proved"), ("reg stuck", "refuted")]
)
def test_a_register_wakes_with_its_initial_value_or_any(tmp_path, declaration, proof):
    text = f"{declaration}; always @(posedge sck_i) stuck <= stuck && mosi_i;\n"
    dut = with_miso_enable(tmp_path, text + "assign miso_oe = miso_oe_core || stuck;")
    assert (
        prove(tmp_path, "sa8807a", "floats*", *dut)[1]["floats_when_deselected"]["proof"] == proof
    )


@pytest.mark.parametrize("written, proof", [("8'd0", "proved"), ("{8{mosi_i}}", "refuted")])
def test_a_property_that_rests_on_a_memory_is_tried_with_it(tmp_path, written, proof):
    text = f"""reg [63:0] cells[0:16]; reg [1:0] at = 0; integer i;
      initial for (i = 0; i < 17; i = i + 1) cells[i] = 0;
      always @(posedge sck_i) begin cells[at][7:0] <= {written}; at <= at + m3_i; end
      assign miso_oe = miso_oe_core || cells[at][0];"""
    outcome, properties = prove(tmp_path, "sa8807a", "floats*", *with_miso_enable(tmp_path, text))
    assert properties["floats_when_deselected"]["proof"] == proof, outcome.text


def test_running_out_of_time_is_undecided(tmp_path):
    """The bug is there, but only after 2^40 clocks."""
    text = """reg [39:0] count = 0; always @(posedge sck_i) count <= count + 1;
      assign miso_oe = miso_oe_core || &count;"""
    dut = with_miso_enable(tmp_path, text)
    outcome, properties = prove(tmp_path, "sa8807a", "floats*", *dut, "--proof-time", 1)
    assert outcome.status == 3 and properties["floats_when_deselected"]["proof"] == "undecided"
    assert "PROVED" not in outcome.stdout


@pytest.mark.parametrize("latency, status", [(3, 0), (2, 1)])
def test_a_design_with_a_fast_clock_gets_its_latency(tmp_path, latency, status):
    top = copy(tmp_path, "sa3086d") / "sa3086d.v"
    plant(top, top, "    input  wire         cs_i,", "    input wire cs_i, fast_i,")
    plant(top, top, ".dispoffb_i(dispoffb_i)", ".dispoffb_i(late[2])")
    delay = "reg [2:0] late; always @(posedge fast_i) late <= {late[1:0], dispoffb_i};"
    plant(top, top, "  wire [79:0] line;", f"  wire [79:0] line;\n{delay}")
    dut = ["--dut", as_dut(top.parent), "--dut-clock", "fast_i=10MHz", "--latency", latency]
    outcome, _ = prove(tmp_path, "sa3086d", "display_off_wins", *dut)
    assert outcome.status == status, outcome.text


def test_only_our_own_stale_counterexamples_are_removed(tmp_path):
    bug = ["--dut", edited(tmp_path, "sa3086d", **planted_bugs("sa3086d")["inputs_float"])]
    folder = tmp_path / "out/proofs/sa3086d"
    assert prove(tmp_path, "sa3086d", "inputs_float", *bug)[0].status == 1
    (folder / "mine.vcd").write_text("$comment mine $end\n")
    refused, _ = prove(tmp_path, "sa3086d", "input_floats")
    assert refused.status == 2 and "did you mean 'inputs_float'" in refused.stderr
    assert (folder / "inputs_float.vcd").exists()
    assert prove(tmp_path, "sa3086d", "settles")[0].status == 0
    assert [path.name for path in folder.glob("*.vcd")] == ["mine.vcd"]


def test_a_plug_in_has_the_properties_that_it_brings(tmp_path):
    plugin = shutil.copytree(ROOT / "examples/chip", tmp_path / "chip")
    outcome, _ = prove(tmp_path, "duo8", "--plugin", plugin)
    assert outcome.status == 2 and "duo8 has no properties" in outcome.stderr

    path = plugin / "golden/duo8/duo8_properties.v"
    module = "module duo8_properties (input %s, output awake); assign awake = por_n_i; endmodule\n"
    path.write_text(module % "por_n_i")
    outcome, properties = prove(tmp_path, "duo8", "--plugin", plugin)
    assert outcome.status == 0 and properties["awake"]["proof"] == "proved", outcome.text

    path.write_text(module % "por_n_i, absent_i")
    outcome, _ = prove(tmp_path, "duo8", "--plugin", plugin)
    assert outcome.status == 2 and f"{path}: duo8 has no port absent_i" in outcome.stderr
