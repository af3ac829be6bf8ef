"""Designs that are correct without being ours cycle for cycle, and their wrong siblings."""

import shutil

import pytest
from altered_rtl import as_dut, copy, edited
from support import ROOT, SIMULATORS, lcdcosim, plant

EXAMPLE = ROOT / "examples/fpga_gt9128a"
CLOCK = ["--dut-clock", "clk_i=12.5MHz"]


def fpga(out, *arguments, folder=EXAMPLE, sim="verilator", clock=CLOCK):
    design = ["--dut", "gt9128a", "-f", folder / "design.f", *clock]
    return lcdcosim("run", *design, "--sim", sim, *arguments, out=out)


def altered_example(folder, file, old, new):
    own = shutil.copytree(EXAMPLE, folder / "my design")
    plant(own / "rtl" / file, own / "rtl" / file, old, new)
    return own


def test_the_fpga_design_passes_the_whole_regression(tmp_path):
    outcome = fpga(tmp_path)
    assert outcome.status == 0, outcome.text
    assert len(outcome.runs) == len(
        lcdcosim("run", "gt9128a", "--sim", "model", out=tmp_path / "m").runs
    )


@pytest.mark.parametrize("frequency", ["10.1MHz", "16MHz"])
def test_edges_that_it_could_not_order_are_kept_apart(tmp_path, frequency):
    clock = ["--dut-clock", f"clk_i={frequency}"]
    aimed = fpga(tmp_path, ROOT / "tests/system/your_rtl/near_ties.c", clock=clock)
    assert aimed.status == 0, aimed.text
    outcome = fpga(tmp_path, "gt9128a/random*", "--seeds", 4, "--length", 100, clock=clock)
    assert outcome.status == 0, outcome.text


def test_keeping_edges_apart_hides_no_limit(tmp_path):
    scenario = "gt9128a/timing_of_ram_access"
    fastest = fpga(tmp_path, scenario, "--pace", "fastest")
    assert fastest.status == 0
    model = lcdcosim("run", scenario, "--pace", "fastest", "--sim", "model", out=tmp_path / "model")
    kept, usual = ([row["slack_ps"] for row in each.runs[0]["slack"]] for each in (fastest, model))
    assert kept == usual and 0 in kept
    too_slow = fpga(tmp_path, scenario, "--pace", "fastest", clock=["--dut-clock", "clk_i=4MHz"])
    assert too_slow.status == 1


@pytest.mark.parametrize(
    "flags, rules",
    [([], set()), (["-D", "SYNC_STAGES=3"], {"timing.TPD"})],
    ids=["960ns", "1040ns"],
)
def test_it_fails_one_clock_past_the_allowed_delay(tmp_path, flags, rules):
    outcome = fpga(tmp_path, EXAMPLE / "slowest_path.c", "--param", "EXTRA_LATENCY=3", *flags)
    assert outcome.status == bool(rules) and outcome.rules("error") == rules, outcome.text


@pytest.mark.parametrize("sim", SIMULATORS)
@pytest.mark.parametrize(
    "old, new, port",
    [
        ("output wire [95:0] seg_o", "output wire [31:0] seg_o", "seg_o"),
        ("    output wire        bzb_o,\n", "    output wire        spare_o,\n", "bzb_o"),
    ],
)
def test_a_wrong_port_is_named_before_anything_runs(tmp_path, sim, old, new, port):
    own = altered_example(tmp_path, "gt9128a.sv", old, new)
    top = own / "rtl/gt9128a.sv"
    if port == "bzb_o":
        plant(top, top, "bz_o, bzb_o, com_o", "bz_o, spare_o, com_o")
    outcome = fpga(tmp_path / "out", "gt9128a/picture", folder=own, sim=sim)
    assert outcome.status == 2 and port in outcome.text, outcome.text
    assert outcome.runs[0]["checks"] == 0


def test_a_slice_passes_on_icarus_with_an_include_folder_from_the_command_line(tmp_path):
    own = shutil.copytree(EXAMPLE / "rtl", tmp_path / "rtl")
    (tmp_path / "my headers").mkdir()
    shutil.move(own / "lcd_defines.svh", tmp_path / "my headers")
    dut = ["--dut", "gt9128a=" + ",".join(map(str, sorted(own.glob("*.sv"))))]
    words = ["run", EXAMPLE / "slowest_path.c", "--sim", "icarus", *dut, *CLOCK]
    assert "lcd_defines.svh" in lcdcosim(*words, out=tmp_path / "out").text
    assert lcdcosim(*words, "-I", tmp_path / "my headers", out=tmp_path / "out").status == 0


def shifted(folder, *faults):
    """Our GT9128A, with each divider starting somewhere else."""
    own = copy(folder, "gt9128a")
    for file, old, new in [
        ("scan", "prescaler_q <= 10'd0;", "prescaler_q <= 10'd683;"),
        ("scan", "slot_q      <= 2'd0;", "slot_q      <= 2'd1;"),
        ("timer", "count_q      <= 19'd0;", "count_q      <= 19'd200005;"),
        *faults,
    ]:
        path = own / f"gt9128a_{file}.v".replace("_.", ".")
        if file == "levels":  # a shared module, which the edited copy then replaces
            plant(ROOT / "rtl/common/lcs_segment_levels.v", path, old, new)
        else:
            plant(path, path, old, new)
    return ["--dut", as_dut(own)]


def test_another_phase_passes_only_at_the_glass(tmp_path):
    dut = shifted(tmp_path)
    pins = lcdcosim("run", "gt9128a/picture", *dut, "--sim", "icarus", out=tmp_path / "pins")
    assert pins.status == 1 and pins.rules("error") == {"scoreboard.level"}

    glass = lcdcosim("run", *dut, "--sim", "verilator", "--judge", "glass", out=tmp_path / "glass")
    assert glass.status == 0, glass.text
    assert {run["judge"] for run in glass.runs} == {"glass"}
    tags = [
        line.split("\t")[1] for line in lcdcosim("list", "--long", "gt9128a").stdout.splitlines()
    ]
    in_phase = sum("phase" in each.split() for each in tags)
    assert f"Left out {in_phase} scenarios that cannot be judged at the glass" in glass.stdout
    assert "not checked" in glass.stdout


def test_an_oscillator_divided_from_the_fast_clock_passes_at_the_glass(tmp_path):
    divider = """logic [4:0] divider_q;
  always_ff @(posedge clk_i) divider_q <= reset ? 5'd7 : divider_q == 5'd24 ? '0 : divider_q + 1'b1;
  logic own_osc_q;
  always_ff @(posedge clk_i) own_osc_q <= !reset && own_osc_q != (divider_q == '0);
  wire csb,"""
    own = altered_example(tmp_path, "gt9128a.sv", "wire csb,", divider)
    plant(own / "rtl/gt9128a.sv", own / "rtl/gt9128a.sv", "data_i, osc_i}", "data_i, own_osc_q}")
    words = [tmp_path / "out", "gt9128a/timing_*", "gt9128a/tone_*", "gt9128a/each_duty*"]
    design = {"folder": own, "clock": ["--dut-clock", "clk_i=12.8MHz"]}
    outcome = fpga(*words, "--judge", "glass", **design)
    assert outcome.status == 0, outcome.text


@pytest.mark.parametrize(
    "chip, scenarios, old, new",
    [
        ("sa8807a", "sa8807a", "posedge clk_i or", "negedge clk_i or"),
        ("ht1621", "ht1621/time_out*", "slot_q  <= 2'd0;", "slot_q  <= 2'd1;"),
        ("a31w33128", "a31w33128/picture", "odd_frame_q <= 1'b1;", "odd_frame_q <= 1'b0;"),
    ],
)
def test_the_other_chips_that_scan_can_be_judged_at_the_glass(tmp_path, chip, scenarios, old, new):
    dut = ["--dut", edited(tmp_path, chip, f"{chip}_scan.v", old, new), "--sim", "icarus"]
    assert lcdcosim("run", f"{chip}/picture", *dut, out=tmp_path / "pins").status == 1
    outcome = lcdcosim("run", scenarios, *dut, "--judge", "glass", out=tmp_path / "glass")
    assert outcome.status == 0, outcome.text


WRONG = {
    "level": (
        ("levels", "half_bias_i ? VLCD : TWO_THIRDS", "half_bias_i ? VLCD : HALF"),
        "glass.rms",
    ),
    "dc": (("levels", "seg_on         = VLCD;", "seg_on         = TWO_THIRDS;"), "glass.dc"),
    "no level": (("levels", "TWO_THIRDS = 3'd4", "TWO_THIRDS = 3'd5"), "glass.level"),
    "not off": (("", "lcd_on && osc_on", "1'b1"), "glass.level"),
    "x": (("", ".row_i        (row)", ".row_i        ({1'bx, row[30:0]})"), "glass.level"),
    "ram bit": (
        ("", ".row_i        (row)", ".row_i        (row ^ (slot == 2) << 9)"),
        "glass.picture",
    ),
    "frame rate": (
        ("scan", "prescaler_q + 10'd1;", "prescaler_q + (prescaler_q == 5 ? 10'd5 : 10'd1);"),
        "glass.frame_period",
    ),
    "no scan": (("scan", "prescaler_q == 10'h3FF", "1'b0"), "glass.frame_period"),
    "pitch": (("scan", "prescaler_q[6:5]", "prescaler_q[5:4]"), "glass.output"),
    "no tone": (("", "sounding && !tone", "1'b0"), "glass.output"),
    "duty": (("timer", "fast[2], fast[3]", "fast[2], &fast"), "glass.output"),
    "not silent": (("", "sounding && !tone", "!bz_o"), "glass.output"),
    "answer": (("serial", "do_q <= nibble_i", "do_q <= ~nibble_i"), "scoreboard.output"),
}


@pytest.mark.parametrize("fault", [None, *WRONG])
def test_the_glass_still_fails_a_wrong_design(tmp_path, fault):
    """The scenario expects nothing, so each finding is the judge's own."""
    dut = shifted(tmp_path, *([WRONG[fault][0]] if fault else []))
    words = [ROOT / "tests/system/your_rtl/everything_on.c", "--sim", "icarus", "--judge", "glass"]
    outcome = lcdcosim("run", *words, *dut, out=tmp_path / "out")
    assert outcome.status == bool(fault), outcome.text
    assert not fault or WRONG[fault][1] in outcome.rules("error")


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--judge", "glass"], "needs --dut"),
        (["--dut", as_dut(ROOT / "rtl/gt9128a"), "--judge", "eye"], "pins or glass"),
        (["--dut", as_dut(ROOT / "rtl/sa3128"), "--judge", "glass"], "scans by itself"),
    ],
)
def test_judge_is_refused_where_it_means_nothing(tmp_path, arguments, message):
    outcome = lcdcosim("run", *arguments, out=tmp_path)
    assert outcome.status == 2 and message in outcome.stderr
